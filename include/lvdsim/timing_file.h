/* Timings where engineers keep them: reading, judging what else the file states, and writing.
 * docs/formats.md describes each format. */
#ifndef LVDSIM_TIMING_FILE_H
#define LVDSIM_TIMING_FILE_H

#include "panel.h"
#include "report.h"

LVDS_BEGIN_DECLS

typedef enum lvds_polarity {
    LVDS_POLARITY_UNSTATED = 0,
    LVDS_POLARITY_HIGH,
    LVDS_POLARITY_LOW
} lvds_polarity;

/* How a file divides one axis's blanking, in pixels or lines. The three add up to total - active.
 * This struct will not grow. */
typedef struct lvds_porches {
    bool stated;               /* false where the file gives totals only; the three are then 0 */
    int32_t front, sync, back; /* real files do have negative porches */
    lvds_polarity sync_polarity;
} lvds_porches;

/* One timing of a file, with its figures as they stand there. */
typedef struct lvds_timing_entry {
    lvds_timing timing; /* the typical figures, where the file gives min/typ/max */
    const char *name;   /* UTF-8; may be "" */
    const char *format; /* where it was found, such as "dts" or "edid" */
    uint32_t line;      /* from 1; 0 in a binary file */
    bool preferred;     /* a file with several panels may prefer one timing for each */
    bool mirrored;      /* the host reverses the slots of each lane (Linux's data-mirror) */
    lvds_porches horizontal, vertical;
    const lvds_timing *least, *most; /* every figure at its min, and at its max; or both NULL */
    lvds_mapping mapping;            /* LVDS_MAPPING_DEFAULT if not stated */
    uint32_t channels;               /* 0 if not stated */
    lvds_polarity de_polarity;
} lvds_timing_entry;

typedef struct lvds_timing_list lvds_timing_list;

/* Reads every timing in a file; "-" is standard input. The format is recognised from the content,
 * and no other file is opened. A list is never empty.
 * Fails with LVDS_ERR_INPUT (with file, line and cause) where something is missing or ambiguous,
 * LVDS_ERR_LIMIT past 64 MiB or a million timings, LVDS_ERR_IO or LVDS_ERR_MEMORY. */
LVDS_API lvds_timing_list *lvds_timing_list_load(const char *path, lvds_error *error);

/* The same for `size` bytes in memory, which are not kept; messages call them `name`. */
LVDS_API lvds_timing_list *lvds_timing_list_parse(const void *data, size_t size, const char *name,
                                                  lvds_error *error);
LVDS_API void lvds_timing_list_free(lvds_timing_list *list);

LVDS_API size_t lvds_timing_list_count(const lvds_timing_list *list);

/* The timings in the file's order, and notes on what the reader passed over or took for granted.
 * NULL past the last. Borrowed until the list is freed. */
LVDS_API const lvds_timing_entry *lvds_timing_list_entry(const lvds_timing_list *list,
                                                         size_t index);
LVDS_API const char *lvds_timing_list_note(const lvds_timing_list *list, size_t index);

/* Returns the entry's timing in whole-picture figures, ready for lvds_check_timing(): per-channel
 * figures for a two-channel panel are doubled, with a note. Also judges what else the file states
 * (mapping, channel count, DE polarity, ranges that leave the panel's limits) into `report`, which
 * may be NULL. `sent` replaces the file's mapping, unless it is LVDS_MAPPING_DEFAULT. */
LVDS_API lvds_timing lvds_timing_entry_fit(const lvds_timing_entry *entry, const lvds_panel *panel,
                                           lvds_mapping sent, lvds_report *report);

/* The formats that can be written. All of them can be read back. */
typedef enum lvds_timing_format {
    LVDS_FORMAT_SHORT = 0,
    LVDS_FORMAT_DTS,
    LVDS_FORMAT_MODELINE,
    LVDS_FORMAT_DRM,
    LVDS_FORMAT_FBSET,
    LVDS_FORMAT_EDID, /* binary; the others are text */
    LVDS_FORMAT_VERILOG
} lvds_timing_format;

/* Such as "dts"; NULL past the last format. Static storage. */
LVDS_API const char *lvds_timing_format_name(lvds_timing_format format);

/* The format of that name, in any letter case. Fails with LVDS_ERR_ARGUMENT. */
LVDS_API lvds_status lvds_timing_format_parse(const char *name, lvds_timing_format *format,
                                              lvds_error *error);

#define LVDS_TIMING_WRITE_SIZE 4096 /* a buffer of this many bytes holds any format */

/* Writes a timing into `buffer`, then a NUL, and sets *size to the bytes before that NUL.
 *
 * `origin` may be NULL. Its polarities and mapping are kept where the format has a place for them,
 * and so are its porches if they add up to this timing's blanking. Otherwise a split is chosen.
 * `report`, which may be NULL, gets a note on that choice, and a warning if the clock is rounded.
 * Fails with LVDS_ERR_INPUT or LVDS_ERR_LIMIT if the figures are no timing or the format cannot
 * hold them, and with LVDS_ERR_ARGUMENT for an unknown format or too small a buffer. */
LVDS_API lvds_status lvds_timing_write(const lvds_timing *timing, const lvds_timing_entry *origin,
                                       lvds_timing_format format, void *buffer, size_t capacity,
                                       size_t *size, lvds_report *report, lvds_error *error);

LVDS_END_DECLS
#endif
