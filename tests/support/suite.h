/* What every Check suite uses. Each test runs in its own process, in an empty scratch folder. */
#ifndef LVDS_TESTS_SUITE_H
#define LVDS_TESTS_SUITE_H

#include <check.h>
#include <lvdsim/lvdsim.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* The suite's file defines this; main() is in main.c. */
void add_tests(TCase *tests);

#define assert_contains(text, part) assert_contains_at(__FILE__, __LINE__, (text), (part))
void assert_contains_at(const char *file, int line, const char *text, const char *part);

/* For a call whose last argument is `&error`. */
#define assert_ok(call) ck_assert_msg((call) == LVDS_OK, "%s", error.message)

/* Files in the scratch folder. The caller frees what read_file() returns; `size` may be NULL. */
void write_file(const char *path, const void *data, size_t size);
void write_text(const char *path, const char *text);
char *read_file(const char *path, size_t *size);
bool file_exists(const char *path);

/* Seeded random numbers: any 32 bits, and one from `least` to `most`. */
uint32_t random_bits(uint64_t *seed);
uint32_t random_between(uint64_t *seed, uint32_t least, uint32_t most);

/* These fail the test instead of returning NULL. `pins` is as for lvds_panel_set_pins(). */
lvds_panel *open_panel(const char *name, const char *pins);
lvds_report *new_report(void);
lvds_timing parse_timing(const char *text);
lvds_image *random_image(uint32_t width, uint32_t height, uint64_t *seed);
lvds_image *load_image(const char *path);

bool same_image(const lvds_image *a, const lvds_image *b);

/* The ids of the rules with a finding of this severity, in the enum's order, joined by spaces.
 * Valid until the next call. */
const char *rules_with(const lvds_report *report, lvds_severity severity);

#endif
