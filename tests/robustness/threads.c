/* Two simulations at once. CI runs this under ThreadSanitizer too. */
#include "support/small_panel.h"
#include "support/suite.h"

#include <lvdsim/rtl.h>
#include <pthread.h>

typedef struct simulation {
    uint32_t channels;
    const char *folder;
    lvds_panel *panel;
    lvds_image *picture;
    bool with_verilog, passed;
} simulation;

static lvds_status run(lvds_source *source, lvds_monitor *monitor, bool with_verilog)
{
#ifdef WITH_RTL
    if (with_verilog) {
        lvds_rtl_config config = lvds_rtl_defaults();
        config.lockstep = true;
        lvds_rtl_receiver *receiver = lvds_rtl_receiver_create(&config, monitor, NULL);
        lvds_status status = receiver ? lvds_rtl_run(source, receiver, NULL) : LVDS_ERR_MEMORY;
        lvds_rtl_receiver_free(receiver);
        return status;
    }
#endif
    return with_verilog ? LVDS_ERR_ARGUMENT : lvds_run(source, monitor, NULL);
}

/* Check's assertions are not for threads, so this only notes the result. */
static void *simulate(void *user)
{
    simulation *s = user;
    lvds_panel *builtin = lvds_panel_open("V320B1-L05", NULL);
    lvds_source_config sent = lvds_source_defaults(s->panel);
    sent.images = s->picture;
    sent.image_count = 1;
    sent.frames = 100;
    lvds_frame_writer *writer = lvds_frame_writer_create(s->folder, true, NULL);
    lvds_monitor_config config = lvds_monitor_defaults(s->panel);
    config.on_frame = lvds_frame_writer_put;
    config.frame_user = writer;
    lvds_report *report = lvds_report_create(NULL);
    lvds_source *source = lvds_source_create(&sent, NULL);
    lvds_monitor *monitor = lvds_monitor_create(&config, report, NULL);
    s->passed = builtin && run(source, monitor, s->with_verilog) == LVDS_OK &&
                lvds_frame_writer_finish(writer, NULL) == LVDS_OK && lvds_report_passed(report);
    lvds_monitor_free(monitor);
    lvds_source_free(source);
    lvds_report_free(report);
    lvds_frame_writer_free(writer);
    lvds_panel_free(builtin);
    return NULL;
}

START_TEST(two_simulations_do_not_disturb_each_other)
{
    uint64_t seed = 1;
    simulation both[] = {{.channels = 1, .folder = "a"}, {.channels = 2, .folder = "b"}};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        both[i].with_verilog = _i;
        both[i].panel = small_panel(both[i].channels, true);
        both[i].picture = random_image(32, 12, &seed);
    }
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, simulate, &both[i]), 0);
    }
    for (int i = 0; i < 2; i++) {
        pthread_join(threads[i], NULL);
        ck_assert(both[i].passed);
        lvds_image *shown = load_image(i ? "b/frame-0099.png" : "a/frame-0099.png");
        ck_assert(same_image(shown, both[i].picture));
        lvds_image_free(shown);
        lvds_image_free(both[i].picture);
        lvds_panel_free(both[i].panel);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, two_simulations_do_not_disturb_each_other, 0, 1);
#ifdef WITH_RTL
    tcase_add_loop_test(tests, two_simulations_do_not_disturb_each_other, 1, 2);
#endif
}
