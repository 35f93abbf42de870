#include <lvdsim/rtl.h>
#include <stdio.h>

int main(void)
{
    lvds_error error = {LVDS_OK, "they differ"};
    lvds_source_config sent = lvds_source_defaults(NULL);
    lvds_timing_parse("74.25MHz 64/80 48/52", &sent.timing, &error);
    lvds_monitor_config link = lvds_monitor_defaults(NULL);
    lvds_rtl_config config = lvds_rtl_defaults();
    config.lockstep = true;

    lvds_report *report = lvds_report_create(&error);
    lvds_source *source = report ? lvds_source_create(&sent, &error) : NULL;
    lvds_monitor *monitor = source ? lvds_monitor_create(&link, report, &error) : NULL;
    lvds_rtl_receiver *rx = monitor ? lvds_rtl_receiver_create(&config, monitor, &error) : NULL;
    bool agree = rx && lvds_rtl_run(source, rx, &error) == LVDS_OK && lvds_report_passed(report);
    puts(agree ? "agree" : error.message);

    lvds_rtl_receiver_free(rx);
    lvds_monitor_free(monitor);
    lvds_source_free(source);
    lvds_report_free(report);
    return !agree;
}
