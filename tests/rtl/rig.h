/* A source, the Verilog receiver and a monitor that keeps what it sees. */
#ifndef LVDS_TESTS_RTL_RIG_H
#define LVDS_TESTS_RTL_RIG_H

#include "support/stream.h"

#include <lvdsim/rtl.h>

typedef struct rig {
    watcher *seen;
    lvds_rtl_receiver *receiver;
} rig;

static inline lvds_rtl_config in_lockstep(void)
{
    lvds_rtl_config config = lvds_rtl_defaults();
    config.lockstep = true;
    return config;
}

static inline rig make_rig(lvds_monitor_config link, lvds_rtl_config config)
{
    lvds_error error;
    rig r = {watch(link), NULL};
    r.receiver = lvds_rtl_receiver_create(&config, r.seen->monitor, &error);
    ck_assert_msg(r.receiver, "%s", error.message);
    return r;
}

static inline lvds_source *make_source(const lvds_source_config *sent)
{
    lvds_error error;
    lvds_source *source = lvds_source_create(sent, &error);
    ck_assert_msg(source, "%s", error.message);
    return source;
}

static inline void run_rig(rig r, const lvds_source_config *sent)
{
    lvds_error error;
    lvds_source *source = make_source(sent);
    assert_ok(lvds_rtl_run(source, r.receiver, &error));
    lvds_source_free(source);
}

static inline void assert_no_mismatch(rig r)
{
    const lvds_finding *found = lvds_report_find(r.seen->report, LVDS_RULE_RECEIVER_MISMATCH);
    ck_assert_msg(!found, "%s", found ? found->message : "");
}

static inline void free_rig(rig r)
{
    lvds_rtl_receiver_free(r.receiver);
    free_watcher(r.seen);
}

/* The frames and findings of the Verilog are those of lvds_run(). */
static inline void assert_same_as_c(rig r, lvds_monitor_config link, const lvds_source_config *sent)
{
    lvds_error error;
    watcher *in_c = watch(link);
    lvds_source *source = make_source(sent);
    assert_ok(lvds_run(source, in_c->monitor, &error));
    assert_no_mismatch(r);
    assert_same_results(in_c, r.seen);
    lvds_source_free(source);
    free_watcher(in_c);
}

#endif
