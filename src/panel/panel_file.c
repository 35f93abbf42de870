/* Runs inih over a panel file. */
#include "base/infile.h"
#include "base/text.h"
#include "base/words.h"
#include "panel/reader.h"

#include <ini.h>
#include <stdlib.h>

static size_t length_before_comment(const char *line)
{
    size_t length = 0;
    for (; line[length] && line[length] != '\n'; length++) {
        bool after_space = length == 0 || line[length - 1] == ' ' || line[length - 1] == '\t';
        if (after_space && (line[length] == '#' || line[length] == ';')) {
            break;
        }
    }
    return length;
}

/* Hands inih one line with no indent or comment. inih would take an indented line to continue the
 * one above, and a long line to be two. Its handler gets no line number, so they are counted here.
 */
static char *next_line(char *buffer, int size, void *user)
{
    lvds_panel_reader *reader = user;
    if (!*reader->rest || reader->failure.status != LVDS_OK) {
        return NULL;
    }
    reader->line++;
    const char *line = reader->rest + strspn(reader->rest, " \t");
    const char *end = line + strcspn(line, "\n");
    reader->rest = *end ? end + 1 : end;
    size_t length = length_before_comment(line);
    while (length > 0 && (line[length - 1] == ' ' || line[length - 1] == '\t')) {
        length--;
    }
    if (length + 3 > (size_t)size) {
        (void)LVDS_REFUSE(reader, "the line is longer than %d bytes: shorten it", size - 3);
        return NULL;
    }
    if (length > 0 && !memchr(line, line[0] == '[' ? ']' : '=', length)) {
        (void)LVDS_REFUSE(reader, "expected \"key = value\" or \"[section]\"");
        return NULL;
    }
    if (line[0] == '[') {
        reader->section_line = reader->line;
    }
    memcpy(buffer, line, length);
    buffer[length] = '\0';
    return buffer;
}

static int take_key(void *user, const char *section, const char *key, const char *value)
{
    char bare[256];
    size_t length = strlen(value);
    if (length >= 2 && length < sizeof bare && value[0] == '"' && value[length - 1] == '"') {
        memcpy(bare, value + 1, length - 2);
        bare[length - 2] = '\0';
        value = bare;
    }
    if (lvds_same_word(section, "connector") && key[0] >= '0' && key[0] <= '9') {
        return lvds_read_contacts(user, key, value);
    }
    return lvds_is_strap_section(section) ? lvds_read_strap_key(user, section, key, value)
                                          : lvds_read_plain_key(user, section, key, value);
}

static bool read_panel(lvds_panel_reader *reader)
{
    int bad_line = ini_parse_stream(next_line, reader, take_key, reader);
    if (reader->failure.status != LVDS_OK) {
        return false;
    }
    reader->line = bad_line > 0 ? bad_line : 0;
    if (bad_line != 0) {
        return LVDS_REFUSE(reader, "expected \"key = value\" or \"[section]\"");
    }
    return lvds_finish_plain_keys(reader) && lvds_finish_straps(reader) &&
           lvds_finish_connector(reader);
}

lvds_panel *lvds_panel_parse(const void *data, size_t size, const char *name, lvds_error *error)
{
    if (lvds_check_size(name, size, LVDS_MAX_PANEL_FILE, error) != LVDS_OK) {
        return NULL;
    }
    lvds_panel *panel = lvds_allocate(1, sizeof *panel, error);
    if (!panel || !(panel->text = lvds_decode_text(data, size, name, error))) {
        free(panel);
        return NULL;
    }
    lvds_panel_reader reader = {.panel = panel, .rest = panel->text};
    if (read_panel(&reader)) {
        lvds_panel_decode_pins(panel);
        return panel;
    }
    if (reader.line > 0) {
        lvds_set_error(error, LVDS_ERR_INPUT, "%s:%d: %s", name, reader.line,
                       reader.failure.message);
    } else {
        lvds_set_error(error, LVDS_ERR_INPUT, "%s: %s", name, reader.failure.message);
    }
    lvds_panel_free(panel);
    return NULL;
}
