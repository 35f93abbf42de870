/* A panel's signal connector. */
#ifndef LVDSIM_CONNECTOR_H
#define LVDSIM_CONNECTOR_H

#include "panel.h"

LVDS_BEGIN_DECLS

#define LVDS_PAIR_CLOCK 4 /* the clock pair, where a lane number is asked for */

typedef enum lvds_contact_kind {
    LVDS_CONTACT_RESERVED = 0, /* must be left open */
    LVDS_CONTACT_UNUSED,       /* goes nowhere inside the panel */
    LVDS_CONTACT_SUPPLY,
    LVDS_CONTACT_GROUND,
    LVDS_CONTACT_PAIR,   /* one wire of an LVDS pair */
    LVDS_CONTACT_OPTION, /* an lvds_pin, such as SELLVDS */
    LVDS_CONTACT_OTHER   /* a logic signal that is not modelled, such as SCL */
} lvds_contact_kind;

/* One pin of the connector. */
typedef struct lvds_contact {
    uint32_t number;    /* from 1 */
    const char *symbol; /* the datasheet's, such as "RX0-" */
    lvds_contact_kind kind;
    uint32_t channel; /* of a pair: from 0 */
    uint32_t lane;    /* of a pair: 0 to 3, or LVDS_PAIR_CLOCK */
    bool positive;    /* of a pair */
} lvds_contact;

typedef struct lvds_connector {
    const char *part;    /* such as "FI-X30SSL-HF", or "" */
    const char *section; /* of the datasheet, or "" */
    uint32_t pin_count;  /* 0 if the panel file describes no connector */
} lvds_connector;

/* Never NULL. Borrowed until the panel is freed. */
LVDS_API const lvds_connector *lvds_panel_connector(const lvds_panel *panel);

/* The pin with this number, from 1; NULL if there is none. Borrowed until the panel is freed. */
LVDS_API const lvds_contact *lvds_panel_contact(const lvds_panel *panel, uint32_t number);

/* Gives the pin numbers of a channel's lane (0 to 3, or LVDS_PAIR_CLOCK). Channels count from 0.
 * False, with both numbers 0, if the connector has no such pair. */
LVDS_API bool lvds_panel_pair_pins(const lvds_panel *panel, uint32_t channel, uint32_t lane,
                                   uint32_t *positive, uint32_t *negative);

/* "reserved", "unused", "supply", "ground", "lvds", "option" or "other"; NULL for another value.
 * Static storage. */
LVDS_API const char *lvds_contact_kind_name(lvds_contact_kind kind);

LVDS_END_DECLS
#endif
