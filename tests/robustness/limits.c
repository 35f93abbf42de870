/* Input past the limits is refused with its cause under a 256 MB cap on memory. */
#include "support/shell.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

static const char *const refusals[][2] = {
    {"lvdsim panels /dev/zero", "limit"},
    {"lvdsim timing /dev/zero", "limit"},
    {"yes '74.25MHz 1280/1650 720/750' | head -n 1000001 | lvdsim timing -", "limit"},
    {"(echo 'clock-frequency = <1>; hactive = <1>;'; yes 'a {' | head -n 99999) | lvdsim timing -",
     "limit"},
    {"lvdsim cable --panel V320B1-L05 /dev/zero", "limit"},
    {"lvdsim sequence --panel V320B1-L05 /dev/zero", "limit"},
    {"lvdsim response --panel V320B1-L05 --table /dev/zero", "limit"},
    {"(echo '$comment'; yes) | gzip -1 | lvdsim decode -", "limit"},
    {"yes '$scope module a $end' | lvdsim decode -", "limit"},
    {"yes '$var wire 1 ! a $end' | lvdsim decode -", "limit"},
    {"lvdsim run --panel V320B1-L05 --image /dev/zero", "not a PNG"},
    {"lvdsim run --panel V320B1-L05 --timing '80MHz 60000/65000 60000/65000'", "limit"},
    {"lvdsim run --panel V320B1-L05 --timing '80MHz 1366/70000 768/806'", "limit"},
};

START_TEST(the_refusal_names_the_cause)
{
    const outcome *r = assert_status(shell("ulimit -v 262144; %s", refusals[_i][0]), 2);
    assert_contains(r->err, refusals[_i][1]);
}
END_TEST

/* Black, at one bit a pixel: a few kilobytes, whatever the size. */
static void write_blank_png(uint32_t side, size_t comment_size)
{
    FILE *file = fopen("in.png", "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, side, side, 1, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE, 0, 0);
    png_set_text_compression_level(png, Z_BEST_SPEED);
    char *comment = calloc(comment_size + 1, 1);
    unsigned char *row = calloc(side, 1);
    ck_assert(comment && row);
    memset(comment, 'x', comment_size);
    char key[] = "Comment";
    png_set_text(png, info,
                 &(png_text){.compression = PNG_TEXT_COMPRESSION_zTXt, .key = key, .text = comment},
                 1);
    png_write_info(png, info);
    for (uint32_t y = 0; y < side; y++) {
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
    free(row);
    free(comment);
}

START_TEST(a_png_that_inflates_enormously_is_refused_or_passed_over)
{
    const char *call = "ulimit -v 262144; lvdsim run --panel V320B1-L05 --image in.png";
    write_blank_png(16000, 1);
    assert_contains(assert_status(shell("%s", call), 2)->err, "in.png: a picture of 16000x16000");
    write_blank_png(16, 300000000);
    assert_status(shell("%s", call), 0);
}
END_TEST

START_TEST(the_main_job_fits_under_the_cap)
{
    assert_status(shell("ulimit -v 262144; lvdsim run --panel V315H1-L01 --frames 2 --out out"), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_refusal_names_the_cause, 0, COUNT(refusals));
    tcase_add_test(tests, a_png_that_inflates_enormously_is_refused_or_passed_over);
    tcase_add_test(tests, the_main_job_fits_under_the_cap);
}
