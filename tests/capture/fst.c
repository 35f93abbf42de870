#include "support/dump.h"
#include "support/shell.h"

#include <lvdsim/capture.h>
#include <stdlib.h>

static const char *const packings[] = {"--fourpack", "--fastpack", "--zlibpack", "--compress"};

/* A hundred other signals come first, so that the link's codes have two characters. */
static void make_fst(const char *packing)
{
    lvds_image *picture = random_image(32, 12, &(uint64_t){3});
    write_dump("a.vcd", picture, 1, "{tb;clk=c;d [0:3]=0123;}", 0);
    ck_assert_int_eq(lvds_image_save(picture, "in.png", NULL), LVDS_OK);
    lvds_image_free(picture);
    assert_status(shell("seq 100 199 | sed 's/.*/$var wire 1 & idle& $end/' | cat - a.vcd > b.vcd "
                        "&& vcd2fst %s b.vcd wave",
                        packing),
                  0);
}

START_TEST(fst_gives_what_vcd_gives)
{
    make_fst(packings[_i]);
    const outcome *r = assert_status(shell("lvdsim decode wave --out o --json"), 0);
    ck_assert_str_eq(text_at(r, "capture.format"), "fst");
    ck_assert(number_at(r, "frames") == 2 && json_array_size(json_at(r, "findings")) == 0);
    ck_assert_double_eq_tol(number_at(r, "timings.0.clock_hz"), 1e12 / 14000, 1);
    assert_status(shell("cmp in.png o/frame-0001.png && lvdsim decode - < wave"), 0);
    assert_contains(assert_status(shell("cat wave | lvdsim decode -"), 2)->err, "from a pipe");
    assert_contains(assert_status(shell("head -c 900 wave > cut; lvdsim decode cut"), 2)->err,
                    "cut off");
}
END_TEST

/* In this process: a crash or an exit would fail the test. */
START_TEST(damage_never_reaches_the_caller)
{
    make_fst(packings[_i]);
    uint64_t seed = (uint64_t)_i;
    int refusals = 0;
    for (int trial = 0; trial < 30; trial++) {
        size_t size = 0;
        char *bytes = read_file("wave", &size);
        for (int i = 0; i < 4; i++) {
            bytes[random_between(&seed, 20, (uint32_t)size - 1)] = (char)random_bits(&seed);
        }
        write_file("damaged", bytes, size);
        free(bytes);
        lvds_error error;
        lvds_capture *capture = lvds_capture_open("damaged", NULL, &error);
        if (!capture) {
            assert_contains(error.message, "damaged: ");
            refusals++;
        }
        lvds_capture_free(capture);
    }
    ck_assert_int_gt(refusals, 0);
}
END_TEST

START_TEST(the_static_library_does_not_clash_with_another_copy_of_the_reader)
{
    const outcome *r = shell("nm -g --defined-only '" BUILD_DIR "/liblvdsim.a' | "
                             "grep -Ei 'fst[A-Z]|lz|jenkins' | awk 'NF == 3 { print $3 }' > all; "
                             "grep -q fstReaderOpen all && ! grep -v lvds_ all");
    assert_status(r, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, fst_gives_what_vcd_gives, 0, COUNT(packings));
    tcase_add_loop_test(tests, damage_never_reaches_the_caller, 0, COUNT(packings));
    tcase_add_test(tests, the_static_library_does_not_clash_with_another_copy_of_the_reader);
}
