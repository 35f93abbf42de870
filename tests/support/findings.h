/* Looking for words in a report's messages. */
#ifndef LVDS_TESTS_FINDINGS_H
#define LVDS_TESTS_FINDINGS_H

#include "support/suite.h"

#include <stdio.h>

typedef struct all_messages {
    char text[16384];
} all_messages;

static inline all_messages messages_of(const lvds_report *report)
{
    all_messages all = {""};
    for (size_t i = 0; lvds_report_finding(report, i); i++) {
        size_t used = strlen(all.text);
        snprintf(all.text + used, sizeof all.text - used, "%s\n",
                 lvds_report_finding(report, i)->message);
    }
    return all;
}

static inline void assert_said(const lvds_report *report, const char *words)
{
    all_messages all = messages_of(report);
    ck_assert_msg(strstr(all.text, words), "no \"%s\" in:\n%.3000s", words, all.text);
}

/* Checks the rules with errors and with warnings, and that some message holds `words`. */
static inline void assert_findings(const lvds_report *report, const char *errors,
                                   const char *warnings, const char *words)
{
    bool as_expected = strcmp(rules_with(report, LVDS_ERROR), errors) == 0 &&
                       strcmp(rules_with(report, LVDS_WARNING), warnings) == 0;
    ck_assert_msg(as_expected, "expected errors \"%s\" and warnings \"%s\":\n%.3000s", errors,
                  warnings, messages_of(report).text);
    assert_said(report, words);
}

#endif
