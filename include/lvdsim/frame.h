/* Decoded frames, and a writer that saves them as numbered PNG files. */
#ifndef LVDSIM_FRAME_H
#define LVDSIM_FRAME_H

#include "image.h"
#include "timing.h"

LVDS_BEGIN_DECLS

/* Borrowed for the duration of the callback that receives it. */
typedef struct lvds_frame {
    lvds_image image;   /* at the measured size, with mapping and rotation applied */
    uint64_t index;     /* complete frames count from 0 */
    int64_t time_fs;    /* of its first pixel; -1 if the clock is not known */
    lvds_timing timing; /* vtotal is the previous frame's: 0 in the first, unless it was stated */
    uint32_t overdrive_hz; /* the table that the pins selected at the frame's start, or 0 */
} lvds_frame;

/* Receives a frame. Any status but LVDS_OK stops the simulation, which fails with it; `error` is
 * never NULL and takes the message. */
typedef lvds_status (*lvds_frame_callback)(void *user, const lvds_frame *frame, lvds_error *error);

typedef struct lvds_frame_writer lvds_frame_writer;

/* A writer of `folder`/frame-0000.png onward; the folder and its parents are made. Files of that
 * form from an earlier run are removed when the first frame arrives, or at
 * lvds_frame_writer_finish() if none does. With `threaded`, frames are copied and encoded on a
 * second thread. Fails with LVDS_ERR_IO or LVDS_ERR_MEMORY. */
LVDS_API lvds_frame_writer *lvds_frame_writer_create(const char *folder, bool threaded,
                                                     lvds_error *error);

/* An lvds_frame_callback, with the writer as `user`. Fails with LVDS_ERR_IO or LVDS_ERR_MEMORY; on
 * a threaded writer the failure may be an earlier frame's. */
LVDS_API lvds_status lvds_frame_writer_put(void *writer, const lvds_frame *frame,
                                           lvds_error *error);

/* Waits until every frame is on disk, and returns the first failure. */
LVDS_API lvds_status lvds_frame_writer_finish(lvds_frame_writer *writer, lvds_error *error);
LVDS_API void lvds_frame_writer_free(lvds_frame_writer *writer);

LVDS_END_DECLS
#endif
