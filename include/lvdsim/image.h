/* Pictures: PNG files and test patterns. */
#ifndef LVDSIM_IMAGE_H
#define LVDSIM_IMAGE_H

#include "link.h"

LVDS_BEGIN_DECLS

#define LVDS_MAX_IMAGE_SIDE 16384                     /* pixels */
#define LVDS_MAX_IMAGE_PIXELS (UINT32_C(8192) * 4320) /* width x height */

/* Rows run top to bottom with no padding. A caller may fill one in around pixels of its own.
 * This struct will not grow. */
typedef struct lvds_image {
    uint32_t width, height;
    lvds_pixel *pixels;
} lvds_image;

/* A black picture. Fails with LVDS_ERR_ARGUMENT (a side of 0), LVDS_ERR_LIMIT or
 * LVDS_ERR_MEMORY. */
LVDS_API lvds_image *lvds_image_create(uint32_t width, uint32_t height, lvds_error *error);

/* Reads any PNG. Stored values are kept, with no gamma applied; 16 bits are rounded to 8, and
 * transparency is laid over black. Fails with LVDS_ERR_IO, LVDS_ERR_INPUT, LVDS_ERR_LIMIT or
 * LVDS_ERR_MEMORY. */
LVDS_API lvds_image *lvds_image_load(const char *path, lvds_error *error);

/* Only for pictures from lvds_image_create() and lvds_image_load(). */
LVDS_API void lvds_image_free(lvds_image *image);

/* Writes an 8-bit RGB PNG, whole or not at all. Fails with LVDS_ERR_ARGUMENT (an empty picture),
 * LVDS_ERR_IO or LVDS_ERR_MEMORY. */
LVDS_API lvds_status lvds_image_save(const lvds_image *image, const char *path, lvds_error *error);

typedef enum lvds_pattern {
    LVDS_PATTERN_TEST_CARD = 0, /* shows a wrong mapping, channel order or rotation at a glance */
    LVDS_PATTERN_BARS,
    LVDS_PATTERN_RAMP,
    LVDS_PATTERN_WALKING_BIT,
    LVDS_PATTERN_WHITE,
    LVDS_PATTERN_BLACK,
    LVDS_PATTERN_STRIPE,
    LVDS_PATTERN_MOVING_BOX, /* differs from frame to frame */
    LVDS_PATTERN_NOISE       /* the same in every frame; every bit of every lane is exercised */
} lvds_pattern;

/* A pattern's name, such as "test-card"; NULL past the last. Static storage. */
LVDS_API const char *lvds_pattern_name(lvds_pattern pattern);

/* The pattern of that name, in any letter case. Fails with LVDS_ERR_ARGUMENT. */
LVDS_API lvds_status lvds_pattern_parse(const char *name, lvds_pattern *pattern, lvds_error *error);

/* Draws a pattern's frame number `frame` over the whole of `image`, at any size. */
LVDS_API void lvds_pattern_draw(lvds_pattern pattern, uint64_t frame, lvds_image *image);

LVDS_END_DECLS
#endif
