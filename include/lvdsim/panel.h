/* A panel: its datasheet's figures, and the levels on its option pins. */
#ifndef LVDSIM_PANEL_H
#define LVDSIM_PANEL_H

#include "link.h"
#include "timing.h"

LVDS_BEGIN_DECLS

#define LVDS_UNSTATED (-1) /* the datasheet gives no figure */

/* Min, typ and max of a datasheet row, inclusive; each may be LVDS_UNSTATED.
 * This struct will not grow. */
typedef struct lvds_range {
    int64_t min, typ, max;
    bool min_tentative, max_tentative; /* bracketed in the datasheet; binding all the same */
} lvds_range;

/* Clock and horizontal limits are per channel, as in the datasheets. */
typedef struct lvds_panel_info {
    const char *model;
    const char *maker;
    const char *timing_section; /* where the datasheet states the limits */
    uint32_t width, height;     /* pixels */
    uint32_t channels;          /* 1 or 2 */
    uint32_t depth_bits;        /* of the column drivers: 6 or 8 */
    bool frc;                   /* frame rate control makes up the two missing bits */
    bool syncs_must_be_low;
    lvds_range clock_hz;
    lvds_range h_total, h_blank; /* clocks */
    lvds_range v_total, v_blank; /* lines */
    size_t rate_band_count;
    const lvds_range *rate_bands_millihz; /* ascending */
    int64_t setup_ps, hold_ps, jitter_ps; /* or LVDS_UNSTATED */
    lvds_range tx_clock_hz;               /* what the transmitter is assumed to manage */
} lvds_panel_info;

typedef enum lvds_level {
    LVDS_LEVEL_OPEN = 0,
    LVDS_LEVEL_LOW,
    LVDS_LEVEL_HIGH
} lvds_level;

/* An option pin, such as SELLVDS. */
typedef struct lvds_pin {
    const char *name;
    uint32_t number;       /* on the connector; 0 if not stated */
    lvds_level level;      /* as set; open at first */
    lvds_level open_reads; /* what the panel reads when the pin is open */
    bool open_assumed;     /* the datasheet does not say so */
} lvds_pin;

/* What the option pins select. */
typedef struct lvds_straps {
    lvds_mapping mapping;
    bool rotated;            /* by 180 degrees */
    uint32_t overdrive_hz;   /* the selected table's rate; 0 with no such pin or a reserved code */
    bool overdrive_reserved; /* the pins form a code that must not be used */
} lvds_straps;

typedef struct lvds_panel lvds_panel;

/* The model name of a built-in panel; NULL past the last. Static storage. */
LVDS_API const char *lvds_panel_builtin(size_t index);

/* Opens a built-in model, in any letter case, or else the panel file at that path. All pins start
 * open. Fails with LVDS_ERR_ARGUMENT (no such panel; the message suggests one), LVDS_ERR_INPUT
 * (with file and line), LVDS_ERR_IO, LVDS_ERR_LIMIT or LVDS_ERR_MEMORY. */
LVDS_API lvds_panel *lvds_panel_open(const char *model_or_path, lvds_error *error);

/* The same for a panel file's `size` bytes in memory; messages call it `name`. */
LVDS_API lvds_panel *lvds_panel_parse(const void *data, size_t size, const char *name,
                                      lvds_error *error);
LVDS_API void lvds_panel_free(lvds_panel *panel);

/* These are borrowed until the panel is freed. Pins and straps follow lvds_panel_set_pin(). */
LVDS_API const lvds_panel_info *lvds_panel_get_info(const lvds_panel *panel);
LVDS_API const lvds_straps *lvds_panel_straps(const lvds_panel *panel);
LVDS_API const lvds_pin *lvds_panel_pin(const lvds_panel *panel, size_t index); /* NULL past last */
LVDS_API const char *lvds_panel_text(const lvds_panel *panel); /* its panel file, as UTF-8 */

/* The datasheet's typical timing. */
LVDS_API lvds_timing lvds_panel_typical(const lvds_panel *panel);

/* Sets a pin, named in any letter case. A running monitor sees it from the next frame's start.
 * Fails with LVDS_ERR_ARGUMENT if the panel has no such pin. */
LVDS_API lvds_status lvds_panel_set_pin(lvds_panel *panel, const char *name, lvds_level level,
                                        lvds_error *error);

/* Sets pins from text such as "SELLVDS=H ODSEL=open"; commas may separate them too.
 * Fails with LVDS_ERR_ARGUMENT, and then sets none. */
LVDS_API lvds_status lvds_panel_set_pins(lvds_panel *panel, const char *levels, lvds_error *error);

/* "open", "L" or "H"; NULL for another value. Static storage. */
LVDS_API const char *lvds_level_name(lvds_level level);

LVDS_END_DECLS
#endif
