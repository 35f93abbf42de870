/* What the benchmark's parts share. docs/speed.md gives the method. */
#ifndef LVDS_BENCH_H
#define LVDS_BENCH_H

#include "part_list.h" /* BENCH_PARTS, which the build makes from the part_*.c files */

#include <lvdsim/lvdsim.h>

enum {
    BENCH_PICTURES = 4,
    BENCH_COPIES = 100
};

typedef struct bench {
    lvds_panel *panel;       /* V320B1-L05 */
    lvds_source_config sent; /* its typical timing, 1560x806, and noise pictures that all differ */
    double frame_pixels;     /* clocks in a frame, blanking included */
    lvds_image **rasters;    /* for bench_memcpy() */
} bench;

#define BENCH_DECLARE(name) void bench_##name(const bench *b);
BENCH_PARTS(BENCH_DECLARE)

/* Copies BENCH_COPIES frames of `frame_pixels` 4-byte values. */
void bench_memcpy(void *rasters);

/* The shortest wall time of `runs` calls. */
double bench_best(void (*work)(void *user), void *user, int runs);

typedef struct bench_entrant {
    void (*work)(void *user);
    void *user;
    double seconds; /* the result: the shortest wall time */
} bench_entrant;

/* The entrants take turns, so that a busy moment hits a path and its baseline alike. */
void bench_race(bench_entrant *entrants, size_t count, int turns);

/* One line of the table: `pixels` in `seconds`, then the ratio to its baseline in words. */
void bench_row(const char *path, double pixels, double seconds, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

_Noreturn void bench_fail(const char *what, const lvds_error *error);

/* Ends the program unless the work was done right; `error` may be NULL. */
static inline void bench_require(bool condition, const char *what, const lvds_error *error)
{
    if (!condition) {
        bench_fail(what, error);
    }
}

#endif
