/* Runs commands as a user would. */
#ifndef LVDS_TESTS_SHELL_H
#define LVDS_TESTS_SHELL_H

#include "support/suite.h"

#include <jansson.h>

typedef struct outcome {
    int status; /* 128 + the signal, if one ended it */
    char *out, *err;
    json_t *json;  /* NULL unless standard output is JSON */
    long peak_kib; /* resident memory */
} outcome;

/* Runs a line of sh in the scratch folder, with the built lvdsim first on PATH. The outcome is
 * valid until the next call. */
const outcome *shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define assert_status(result, wanted) assert_status_at(__FILE__, __LINE__, (result), (wanted))
const outcome *assert_status_at(const char *file, int line, const outcome *result, int wanted);

/* A value by its path, such as "timings.0.htotal". These fail the test if there is none. */
json_t *json_at(const outcome *result, const char *path);
const char *text_at(const outcome *result, const char *path);
double number_at(const outcome *result, const char *path);

/* The first of "findings" with this rule and severity, or NULL. */
json_t *json_finding(const outcome *result, const char *rule, const char *severity);

#endif
