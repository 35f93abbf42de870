#include "support/small_panel.h"

#include "support/suite.h"

#include <stdio.h>

lvds_panel *small_panel(uint32_t channels, bool syncs_must_be_low)
{
    unsigned total = 32 / channels + 20;
    char text[1024];
    int size = snprintf(text, sizeof text,
                        "[panel]\nformat=1\nmodel=Small\nwidth=32\nheight=12\nchannels=%u\n"
                        "[timing]\nclock_mhz=0.01/0.0%u/0.1\nframe_rate_hz=57/60/63\n"
                        "h_total=%u/%u/%u\nv_total=15/16/17\nsyncs_must_be_low=%s\n"
                        "[transmitter]\nclock_mhz=-/-/-\n"
                        "[pin SELLVDS]\nopen=L\n[mapping]\npins=SELLVDS\nL=vesa-24\nH=jeida-24\n"
                        "[pin RPF]\nopen=L\n[rotation]\npins=RPF\nL=0\nH=180\n",
                        channels, total * 16 * 60, total - 2, total, total + 2,
                        syncs_must_be_low ? "yes" : "no");
    lvds_error error;
    lvds_panel *panel = lvds_panel_parse(text, (size_t)size, "small", &error);
    ck_assert_msg(panel, "%s", error.message);
    return panel;
}
