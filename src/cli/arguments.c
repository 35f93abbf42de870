/* Options and operands, in any order. Options match in full only: an abbreviation that worked today
 * would break when a later release adds a similar option. */
#include "cli.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

typedef struct cursor {
    int next;
    bool operands_only; /* after "--" */
} cursor;

typedef struct argument {
    const char *word;
    bool is_option;
    const cli_option *option; /* NULL if there is no such option */
    const char *value;
} argument;

static const cli_option *find_option(const cli_command *command, const char *name, size_t length)
{
    static const cli_option common[] = {{"json", NULL, false, ""}, {0}};
    const cli_option *lists[] = {command->options, common};
    for (size_t i = 0; i < CLI_COUNT(lists); i++) {
        for (const cli_option *option = lists[i]; option->name; option++) {
            if (strlen(option->name) == length && strncmp(option->name, name, length) == 0) {
                return option;
            }
        }
    }
    return NULL;
}

static bool next_argument(const cli_call *call, cursor *at, argument *found)
{
    if (at->next < call->argc && !at->operands_only && strcmp(call->argv[at->next], "--") == 0) {
        at->operands_only = true;
        at->next++;
    }
    if (at->next == call->argc) {
        return false;
    }
    const char *word = call->argv[at->next++];
    *found = (argument){word, !at->operands_only && word[0] == '-' && word[1], NULL, NULL};
    if (found->is_option && word[1] == '-') {
        const char *equals = strchr(word, '=');
        found->option = find_option(call->command, word + 2, strcspn(word + 2, "="));
        if (equals) {
            found->value = equals + 1;
        } else if (found->option && found->option->value && at->next < call->argc &&
                   strncmp(call->argv[at->next], "--", 2) != 0) {
            found->value = call->argv[at->next++];
        }
    }
    return true;
}

const char *cli_value(const cli_call *call, const char *option, size_t nth)
{
    argument found;
    for (cursor at = {0}; next_argument(call, &at, &found);) {
        if (found.option && strcmp(found.option->name, option) == 0 && nth-- == 0) {
            return found.value ? found.value : "";
        }
    }
    return NULL;
}

const char *cli_operand(const cli_call *call, size_t nth)
{
    argument found;
    for (cursor at = {0}; next_argument(call, &at, &found);) {
        if (!found.is_option && nth-- == 0) {
            return found.word;
        }
    }
    return NULL;
}

bool cli_has(const cli_call *call, const char *option)
{
    return cli_value(call, option, 0) != NULL;
}

static const char *fault_of(const cli_call *call, const argument *found)
{
    const cli_option *option = found->option;
    if (!option) {
        return "is not an option of this command";
    }
    if (option->value && (!found->value || !found->value[0])) {
        return "needs a value";
    }
    if (!option->value && found->value) {
        return "takes no value";
    }
    if (option->value && !option->repeats && cli_value(call, option->name, 1)) {
        return "can be given only once";
    }
    return NULL;
}

bool cli_check_arguments(const cli_call *call)
{
    const cli_command *command = call->command;
    argument found;
    for (cursor at = {0}; next_argument(call, &at, &found);) {
        const char *fault = found.is_option ? fault_of(call, &found) : NULL;
        if (fault) {
            cli_refuse("%s %s; see lvdsim %s --help", found.word, fault, command->name);
            return false;
        }
    }
    const char *extra = cli_operand(call, command->max_operands);
    if (extra) {
        cli_refuse("\"%s\" is one argument too many (put quotes round a text with spaces); "
                   "usage: lvdsim %s %s",
                   extra, command->name, command->usage);
    }
    return !extra;
}

bool cli_whole_number(const cli_call *call, const char *option, uint64_t least, uint64_t most,
                      uint64_t *number)
{
    const char *text = cli_value(call, option, 0);
    if (!text) {
        return true;
    }
    errno = 0;
    uint64_t value = strtoull(text, NULL, 10);
    if (text[strspn(text, "0123456789")] || errno || value < least || value > most) {
        cli_refuse("--%s %s: give a whole number from %" PRIu64 " to %" PRIu64, option, text, least,
                   most);
        return false;
    }
    *number = value;
    return true;
}

bool cli_rate(const cli_call *call, uint32_t *millihz)
{
    const char *text = cli_value(call, "rate", 0);
    if (!text) {
        return true;
    }
    char *unit = NULL;
    double hz = strtod(text, &unit);
    unit += strspn(unit, " ");
    if (!(hz >= 1 && hz <= 1000) || (*unit && strcasecmp(unit, "Hz") != 0)) {
        cli_refuse("--rate %s: give a frame rate from 1 to 1000 Hz, such as 50 or 59.94", text);
        return false;
    }
    *millihz = (uint32_t)lround(hz * 1000);
    return true;
}

bool cli_mapping(const cli_call *call, lvds_mapping *mapping)
{
    const char *name = cli_value(call, "mapping", 0);
    lvds_error error;
    return !name || cli_ok(lvds_mapping_parse(name, mapping, &error), &error);
}
