/* What a panel's datasheet says of its light and its speed. */
#ifndef LVDSIM_OPTICS_H
#define LVDSIM_OPTICS_H

#include "panel.h"

LVDS_BEGIN_DECLS

/* A row of the optical table; each figure may be LVDS_UNSTATED. This struct will not grow. */
typedef struct lvds_figure {
    int64_t min, typ, max;
    bool tentative; /* some figure of the row is bracketed in the datasheet */
} lvds_figure;

/* CIE 1931 x and y, in millionths; both LVDS_UNSTATED or neither. This struct will not grow. */
typedef struct lvds_chromaticity {
    int64_t x_ppm, y_ppm;
    bool tentative;
} lvds_chromaticity;

/* The steps between which the datasheet averages its gray-to-gray time. */
typedef enum lvds_gray_steps {
    LVDS_STEPS_LEVELS = 0, /* gray levels 0, 63, 127, 191 and 255 */
    LVDS_STEPS_LUMINANCE   /* 0, 20, 40, 60, 80 and 100 % of white's luminance */
} lvds_gray_steps;

typedef struct lvds_optics {
    const char *section;           /* of the datasheet, or "" */
    lvds_figure gray_to_gray_us;   /* of the average over the steps */
    lvds_gray_steps gray_steps;    /* LVDS_STEPS_LEVELS unless stated */
    int64_t response_rate_millihz; /* the frame rate at which the times hold; always set */
    bool response_rate_assumed;    /* none is stated, and 60 Hz is taken */
    lvds_figure rise_us, fall_us;  /* black to white, and white to black */
    lvds_figure contrast;          /* white's luminance over black's */
    lvds_figure luminance_cd_m2;   /* of white, at the centre */
    lvds_chromaticity red, green, blue, white;
    int64_t min_duty_ppm; /* of the backlight's dimming, in millionths; or LVDS_UNSTATED */
    bool min_duty_tentative;
    int64_t gamma_milli; /* in thousandths; always set */
    bool gamma_assumed;  /* the panel file gives none, and 2.2 is taken */
} lvds_optics;

/* Never NULL. Borrowed until the panel is freed. */
LVDS_API const lvds_optics *lvds_panel_optics(const lvds_panel *panel);

LVDS_END_DECLS
#endif
