/* Opening a timing file, and telling its format from its content. */
#include "base/infile.h"
#include "base/text.h"
#include "formats/reading.h"

#include <stdlib.h>

enum {
    MAX_FILE_SIZE = 64 << 20
};

static bool read_text(lvds_reading *r, char *text)
{
    lvds_timing_entry entry = {.format = "short", .line = 1};
    return lvds_adopt_failure(r, 1, lvds_timing_parse(text, &entry.timing, r->error)) &&
           lvds_add_entry(r, &entry);
}

/* `owned`, if not NULL, is `data`, which is freed as early as possible. */
static lvds_timing_list *read_list(const void *data, size_t size, void *owned, const char *name,
                                   lvds_error *error)
{
    lvds_error cause = {0};
    lvds_reading r = {lvds_allocate(1, sizeof *r.list, &cause), name, &cause, LVDS_OK};
    char *text = r.list ? lvds_decode_text(data, size, name, &cause) : NULL;
    free(owned);
    bool read = text && read_text(&r, text);
    free(text);
    if (read) {
        return r.list;
    }
    lvds_set_error(error, cause.status, "%s", cause.message);
    lvds_timing_list_free(r.list);
    return NULL;
}

lvds_timing_list *lvds_timing_list_load(const char *path, lvds_error *error)
{
    lvds_bytes bytes;
    if (lvds_read_file(path, MAX_FILE_SIZE, &bytes, error) != LVDS_OK) {
        return NULL;
    }
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    return read_list(bytes.data, bytes.size, bytes.data, name, error);
}

lvds_timing_list *lvds_timing_list_parse(const void *data, size_t size, const char *name,
                                         lvds_error *error)
{
    return lvds_check_size(name, size, MAX_FILE_SIZE, error) == LVDS_OK
               ? read_list(data, size, NULL, name, error)
               : NULL;
}

void lvds_timing_list_free(lvds_timing_list *list)
{
    if (list) {
        lvds_pool_free(&list->pool);
        free(list->entries);
        free(list);
    }
}

size_t lvds_timing_list_count(const lvds_timing_list *list)
{
    return list->count;
}

const lvds_timing_entry *lvds_timing_list_entry(const lvds_timing_list *list, size_t index)
{
    return index < list->count ? &list->entries[index] : NULL;
}

const char *lvds_timing_list_note(const lvds_timing_list *list, size_t index)
{
    return index < list->note_count ? list->notes[index] : NULL;
}
