/* The panel file's sections with fixed keys. */
#include "base/words.h"
#include "panel/reader.h"

#include <inttypes.h>

typedef enum value_kind {
    VERSION,
    NAME,        /* char[LVDS_NAME_SIZE] */
    FLAG,        /* bool */
    COUNT,       /* uint32_t, from 1 */
    FIGURE,      /* int64_t */
    RANGE,       /* lvds_range */
    WHOLE_RANGE, /* lvds_range with all three figures */
    RATE_BANDS,
    MAPPING
} value_kind;

typedef struct key_spec {
    const char *section, *name;
    size_t offset; /* in lvds_panel */
    value_kind kind;
    bool required;
    unsigned decimals; /* from the file's unit to the field's */
    int64_t most;
} key_spec;

#define AT(field) offsetof(lvds_panel, field)
#define MOST_HZ ((int64_t)LVDS_MAX_CLOCK_HZ / LVDS_MAX_CHANNELS)
#define MOST_PS 1000000

static const key_spec keys[] = {
    {"panel", "format", 0, VERSION, true, 0, INT32_MAX},
    {"panel", "model", AT(model), NAME, true, 0, 0},
    {"panel", "maker", AT(maker), NAME, false, 0, 0},
    {"panel", "width", AT(info.width), COUNT, true, 0, LVDS_MAX_TOTAL},
    {"panel", "height", AT(info.height), COUNT, true, 0, LVDS_MAX_TOTAL},
    {"panel", "channels", AT(info.channels), COUNT, true, 0, LVDS_MAX_CHANNELS},
    {"panel", "depth_bits", AT(info.depth_bits), COUNT, false, 0, 8},
    {"panel", "frc", AT(info.frc), FLAG, false, 0, 0},
    {"panel", "mapping", 0, MAPPING, false, 0, 0},
    {"panel", "pin_section", AT(pin_section), NAME, false, 0, 0},
    {"timing", "section", AT(timing_section), NAME, false, 0, 0},
    {"timing", "clock_mhz", AT(info.clock_hz), WHOLE_RANGE, true, 6, MOST_HZ},
    {"timing", "frame_rate_hz", 0, RATE_BANDS, true, 3, 1000000},
    {"timing", "h_total", AT(info.h_total), WHOLE_RANGE, true, 0, LVDS_MAX_TOTAL},
    {"timing", "h_blank", AT(info.h_blank), RANGE, false, 0, LVDS_MAX_TOTAL},
    {"timing", "v_total", AT(info.v_total), WHOLE_RANGE, true, 0, LVDS_MAX_TOTAL},
    {"timing", "v_blank", AT(info.v_blank), RANGE, false, 0, LVDS_MAX_TOTAL},
    {"timing", "setup_ps", AT(info.setup_ps), FIGURE, false, 0, MOST_PS},
    {"timing", "hold_ps", AT(info.hold_ps), FIGURE, false, 0, MOST_PS},
    {"timing", "jitter_ps", AT(info.jitter_ps), FIGURE, false, 0, MOST_PS},
    {"timing", "syncs_must_be_low", AT(info.syncs_must_be_low), FLAG, false, 0, 0},
    {"transmitter", "clock_mhz", AT(info.tx_clock_hz), RANGE, false, 6, MOST_HZ},
};

_Static_assert(LVDS_COUNT(keys) <= LVDS_MAX_PANEL_KEYS, "the reader keeps a line for each key");

static const lvds_range unstated = {LVDS_UNSTATED, LVDS_UNSTATED, LVDS_UNSTATED, false, false};

static void *field_of(lvds_panel *panel, const key_spec *key)
{
    return (char *)panel + key->offset;
}

static bool read_rate_bands(lvds_panel_reader *reader, const key_spec *key, const char *value)
{
    lvds_panel *panel = reader->panel;
    for (size_t i = 0; i < LVDS_MAX_RATE_BANDS; i++) {
        lvds_range *band = &panel->rate_bands[i];
        if (!lvds_read_range(reader, &value, key->decimals, key->most, band)) {
            return false;
        }
        if (band->min <= 0 || band->max <= 0 || (i > 0 && band->min <= band[-1].max)) {
            return LVDS_REFUSE(reader, "give each band a min and a max, lowest band first, with no "
                                       "overlap");
        }
        if (!*value) {
            panel->info.rate_band_count = i + 1;
            return true;
        }
        if (!lvds_starts_with_word(value, "or")) {
            return LVDS_REFUSE(reader, "join bands with \"or\", as in 47/50/53 or 57/60/63");
        }
        value = lvds_skip_spaces(value + 2);
    }
    return LVDS_REFUSE(reader, "give at most %d bands", LVDS_MAX_RATE_BANDS);
}

static bool read_one_range(lvds_panel_reader *reader, const key_spec *key, const char *value)
{
    lvds_range *range = field_of(reader->panel, key);
    if (!lvds_read_range(reader, &value, key->decimals, key->most, range)) {
        return false;
    }
    if (*value) {
        return LVDS_REFUSE(reader, "remove \"%s\" after min / typ / max", value);
    }
    if (key->kind == WHOLE_RANGE && (range->min <= 0 || range->typ <= 0 || range->max <= 0)) {
        return LVDS_REFUSE(reader, "give all three of min / typ / max, above 0; put brackets "
                                   "round a figure that is your estimate");
    }
    return true;
}

static bool read_value(lvds_panel_reader *reader, const key_spec *key, const char *value)
{
    void *field = field_of(reader->panel, key);
    int64_t figure = 0;
    lvds_mapping mapping = LVDS_MAPPING_DEFAULT;
    switch (key->kind) {
    case VERSION:
        return lvds_read_figure(reader, value, 0, key->most, &figure) &&
               (figure == LVDS_PANEL_FORMAT ||
                LVDS_REFUSE(reader, "this lvdsim reads version %d, not %" PRId64 ": update lvdsim",
                            LVDS_PANEL_FORMAT, figure));
    case NAME:
        return lvds_read_name(reader, value, field);
    case FLAG:
        return lvds_read_flag(reader, value, field);
    case COUNT:
        if (!lvds_read_figure(reader, value, 0, key->most, &figure)) {
            return false;
        }
        *(uint32_t *)field = (uint32_t)figure;
        return figure > 0 || LVDS_REFUSE(reader, "give 1 or more");
    case FIGURE:
        return lvds_read_figure(reader, value, key->decimals, key->most, field);
    case RATE_BANDS:
        return read_rate_bands(reader, key, value);
    case MAPPING:
        if (lvds_mapping_parse(value, &mapping, &reader->failure) != LVDS_OK) {
            return false;
        }
        if (reader->selector_lines[LVDS_SELECT_MAPPING].pins) {
            return LVDS_REFUSE(reader, "remove either this key or the [mapping] section");
        }
        reader->panel->selectors[LVDS_SELECT_MAPPING].choices[0] = (int32_t)mapping;
        return true;
    default:
        return read_one_range(reader, key, value);
    }
}

static bool refuse_section(lvds_panel_reader *reader, const char *section)
{
    if (!section[0]) {
        return LVDS_REFUSE(reader, "a panel file starts with [panel]; `lvdsim panels NAME "
                                   "--export` prints one to copy");
    }
    const char *names[LVDS_COUNT(keys) + 4] = {"pin NAME", "mapping", "rotation", "overdrive"};
    for (size_t i = 0; i < LVDS_COUNT(keys); i++) {
        bool first = i == 0 || strcmp(keys[i].section, keys[i - 1].section) != 0;
        names[i + 4] = first ? keys[i].section : NULL;
    }
    size_t index = 0;
    reader->line = reader->section_line;
    (void)lvds_read_choice(reader, "section", section, names, LVDS_COUNT(names), &index);
    return false;
}

bool lvds_read_plain_key(lvds_panel_reader *reader, const char *section, const char *key,
                         const char *value)
{
    const char *names[LVDS_COUNT(keys)] = {0};
    bool known_section = false;
    for (size_t i = 0; i < LVDS_COUNT(keys); i++) {
        if (lvds_same_word(section, keys[i].section)) {
            names[i] = keys[i].name;
            known_section = true;
        }
    }
    if (!known_section) {
        return refuse_section(reader, section);
    }
    size_t index = 0;
    if (!lvds_read_choice(reader, "key", key, names, LVDS_COUNT(names), &index) ||
        !lvds_claim_key(reader, key, &reader->key_lines[index])) {
        return false;
    }
    if (!read_value(reader, &keys[index], value)) {
        lvds_prefix_error(&reader->failure, "%s: ", keys[index].name);
        return false;
    }
    return true;
}

static int line_of(const lvds_panel_reader *reader, size_t offset)
{
    size_t i = 0;
    while (keys[i].offset != offset) {
        i++;
    }
    return reader->key_lines[i];
}

static bool check_figures(lvds_panel_reader *reader)
{
    const lvds_panel_info *info = &reader->panel->info;
    if (info->width % info->channels != 0) {
        reader->line = line_of(reader, AT(info.width));
        return LVDS_REFUSE(reader, "width: two channels need an even width");
    }
    if ((info->depth_bits != 6 && info->depth_bits != 8) || (info->frc && info->depth_bits != 6)) {
        reader->line = line_of(reader, info->frc ? AT(info.frc) : AT(info.depth_bits));
        return LVDS_REFUSE(reader, "depth_bits is 6 or 8, and frc needs depth_bits = 6");
    }
    if (info->h_total.min * info->channels < info->width ||
        info->h_total.max * info->channels > LVDS_MAX_TOTAL) {
        reader->line = line_of(reader, AT(info.h_total));
        return LVDS_REFUSE(reader, "h_total: give clocks of one channel, from %u to %u",
                           info->width / info->channels, LVDS_MAX_TOTAL / info->channels);
    }
    if (info->v_total.min < info->height) {
        reader->line = line_of(reader, AT(info.v_total));
        return LVDS_REFUSE(reader, "v_total: a total includes the %u active lines", info->height);
    }
    return true;
}

bool lvds_finish_plain_keys(lvds_panel_reader *reader)
{
    lvds_panel *panel = reader->panel;
    for (size_t i = 0; i < LVDS_COUNT(keys); i++) {
        const key_spec *key = &keys[i];
        if (reader->key_lines[i]) {
            continue;
        }
        if (key->required) {
            return LVDS_REFUSE(reader, "add the key %s to [%s]", key->name, key->section);
        }
        if (key->kind == RANGE) {
            *(lvds_range *)field_of(panel, key) = unstated;
        } else if (key->kind == FIGURE) {
            *(int64_t *)field_of(panel, key) = LVDS_UNSTATED;
        }
    }
    lvds_panel_info *info = &panel->info;
    if (!line_of(reader, AT(info.tx_clock_hz))) {
        /* Assumption for the THC63LVDM83A, from the DS90C385. */
        info->tx_clock_hz = (lvds_range){20000000, LVDS_UNSTATED, 85000000, true, true};
    }
    info->depth_bits = info->depth_bits ? info->depth_bits : 8;
    info->model = panel->model;
    info->maker = panel->maker;
    info->timing_section = panel->timing_section;
    info->rate_bands_millihz = panel->rate_bands;
    return check_figures(reader);
}
