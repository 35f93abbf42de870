/* Reads a pin,signal table. */
#include "base/number.h"
#include "base/table_file.h"
#include "base/words.h"
#include "cable/cable.h"

enum {
    PIN,
    SIGNAL,
    COLUMNS
};

/* Pins are written 12, "Pin 12", P12, 1-4 or "5, 8"; a spreadsheet may make that 12.0. */
static void read_row(lvds_csv *csv, const char *pins, const char *signal, lvds_cable *cable)
{
    const char *at = pins;
    at += lvds_starts_with_word(at, "pin") ? 3 : lvds_lower(*at) == 'p';
    at = lvds_skip_spaces(at + (*at == '\'' || *at == '+'));
    do {
        int64_t first = 0;
        int64_t last = 0;
        if (!lvds_read_pin_run(&at, &first, &last) || last > UINT32_MAX) {
            lvds_csv_refuse(csv, "pin \"%.80s\": write a number, or a run such as 1-4", pins);
            return;
        }
        if ((*at == '.' || (at[-1] == ',' && *at == '0')) && !at[1 + strspn(at + 1, "0")]) {
            at += strlen(at);
        }
        for (int64_t pin = first; pin <= last && csv->status == LVDS_OK; pin++) {
            lvds_note_row_status(csv, lvds_cable_add(cable, (uint32_t)pin, signal, csv->error));
        }
    } while (*at && csv->status == LVDS_OK);
}

static void read_rows(lvds_csv *csv, void *table)
{
    static const lvds_csv_column columns[COLUMNS] = {
        [PIN] = {"pin|panel pin|pin no|pin number|pin nr|pins|no", true, NULL},
        [SIGNAL] = {"signal|signal name|net|net name|symbol|name|pin name", true, NULL},
    };
    lvds_cable *cable = table;
    lvds_csv_found found[COLUMNS];
    if (!lvds_csv_header(csv, columns, COLUMNS, found)) {
        return;
    }
    while (lvds_next_table_row(csv)) {
        read_row(csv, lvds_csv_cell(csv, found[PIN].index), lvds_csv_cell(csv, found[SIGNAL].index),
                 cable);
    }
    if (cable->count == 0) {
        lvds_csv_refuse(csv, "the table has no pins: add rows such as 1,VCC");
    }
}

static const lvds_table_reader reader = {(size_t)1 << 20, read_rows};

static lvds_cable *kept_if(bool read, lvds_cable *cable)
{
    if (!read) {
        lvds_cable_free(cable);
    }
    return read ? cable : NULL;
}

lvds_cable *lvds_cable_parse(const void *data, size_t size, const char *name, lvds_error *error)
{
    lvds_cable *cable = lvds_cable_create(error);
    return kept_if(lvds_parse_table(&reader, cable, data, size, name, error), cable);
}

lvds_cable *lvds_cable_load(const char *path, lvds_error *error)
{
    lvds_cable *cable = lvds_cable_create(error);
    return kept_if(lvds_load_table(&reader, cable, path, error), cable);
}
