#include "support/shell.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

const outcome *shell(const char *format, ...)
{
    static outcome result;
    char line[8192] = "PATH='" BUILD_DIR "':$PATH; exec </dev/null >.stdout 2>.stderr; ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + strlen(line), sizeof line - strlen(line), format, arguments);
    va_end(arguments);
    free(result.out);
    free(result.err);
    json_decref(result.json);

    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    ck_assert_int_gt(wait4(child, &status, 0, &usage), 0);
    result.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    result.peak_kib = usage.ru_maxrss;
    result.out = read_file(".stdout", NULL);
    result.err = read_file(".stderr", NULL);
    result.json = json_loads(result.out, 0, NULL);
    /* A sanitizer's exit status could pass for the command's own. */
    ck_assert_msg(!strstr(result.err, "Sanitizer") && !strstr(result.err, "runtime error"),
                  "%.3000s", result.err);
    return &result;
}

const outcome *assert_status_at(const char *file, int line, const outcome *result, int wanted)
{
    ck_assert_msg(result->status == wanted, "%s:%d: exit status %d, not %d:\n%.1500s\n%.1500s",
                  file, line, result->status, wanted, result->err, result->out);
    return result;
}

json_t *json_at(const outcome *result, const char *path)
{
    json_t *value = result->json;
    for (const char *at = path; *at; at += *at == '.') {
        size_t length = strcspn(at, ".");
        value = json_is_array(value) ? json_array_get(value, strtoul(at, NULL, 10))
                                     : json_object_getn(value, at, length);
        at += length;
    }
    ck_assert_msg(value, "no %s in %.1500s%.1000s", path, result->out, result->err);
    return value;
}

const char *text_at(const outcome *result, const char *path)
{
    const char *text = json_string_value(json_at(result, path));
    ck_assert_msg(text, "%s is no string", path);
    return text;
}

double number_at(const outcome *result, const char *path)
{
    ck_assert_msg(json_is_number(json_at(result, path)), "%s is no number", path);
    return json_number_value(json_at(result, path));
}

json_t *json_finding(const outcome *result, const char *rule, const char *severity)
{
    json_t *findings = json_at(result, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        json_t *finding = json_array_get(findings, i);
        if (strcmp(json_string_value(json_object_get(finding, "rule")), rule) == 0 &&
            strcmp(json_string_value(json_object_get(finding, "severity")), severity) == 0) {
            return finding;
        }
    }
    return NULL;
}
