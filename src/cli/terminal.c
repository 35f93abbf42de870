/* Error messages, colour and progress. */
#include "cli.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

static bool is_capable_terminal(int descriptor)
{
    const char *term = getenv("TERM");
    return isatty(descriptor) && !(term && strcmp(term, "dumb") == 0);
}

int cli_refuse(const char *format, ...)
{
    cli_progress_end();
    va_list arguments;
    va_start(arguments, format);
    fputs("lvdsim: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return CLI_UNUSABLE;
}

int cli_failed(const lvds_error *error)
{
    return cli_refuse("%s", error->message);
}

bool cli_ok(lvds_status status, const lvds_error *error)
{
    if (status != LVDS_OK) {
        cli_failed(error);
    }
    return status == LVDS_OK;
}

const char *cli_colour(cli_style style)
{
    static const char *const codes[] = {"\033[0m", "\033[1m", "\033[1;32m", "\033[1;33m",
                                        "\033[1;31m"};
    static int wanted = -1; /* asked once: a long report would ask the kernel for every cell */
    if (wanted < 0) {
        const char *refused = getenv("NO_COLOR");
        wanted = is_capable_terminal(STDOUT_FILENO) && !(refused && refused[0]);
    }
    return wanted ? codes[style] : "";
}

void cli_progress(const char *what, uint64_t done, uint64_t total)
{
    if (!is_capable_terminal(STDERR_FILENO)) {
        return;
    }
    fprintf(stderr, "\r%s %" PRIu64, what, done);
    if (total > 0) {
        fprintf(stderr, " of %" PRIu64, total);
    }
}

void cli_progress_end(void)
{
    if (is_capable_terminal(STDERR_FILENO)) {
        fputs("\r\033[K", stderr);
    }
}
