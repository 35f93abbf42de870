#include "support/suite.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

enum {
    WIDTH = 13,
    HEIGHT = 9
};

static const struct {
    int type, depth;
} kinds[] = {
    {PNG_COLOR_TYPE_GRAY, 1},       {PNG_COLOR_TYPE_GRAY, 2},      {PNG_COLOR_TYPE_GRAY, 4},
    {PNG_COLOR_TYPE_GRAY, 8},       {PNG_COLOR_TYPE_GRAY, 16},     {PNG_COLOR_TYPE_PALETTE, 2},
    {PNG_COLOR_TYPE_PALETTE, 8},    {PNG_COLOR_TYPE_RGB, 8},       {PNG_COLOR_TYPE_RGB, 16},
    {PNG_COLOR_TYPE_GRAY_ALPHA, 8}, {PNG_COLOR_TYPE_RGB_ALPHA, 8}, {PNG_COLOR_TYPE_RGB_ALPHA, 16}};

static png_color palette[4] = {{1, 2, 3}, {250, 0, 99}, {7, 200, 8}, {255, 255, 255}};
static png_byte palette_alpha[2] = {0, 128};

/* What the PNG specification makes of one pixel's samples, over black. */
static lvds_pixel expected_pixel(int type, const unsigned *samples, unsigned most)
{
    unsigned rgba[4] = {0, 0, 0, 255};
    if (type == PNG_COLOR_TYPE_PALETTE) {
        png_color colour = palette[samples[0]];
        rgba[0] = colour.red;
        rgba[1] = colour.green;
        rgba[2] = colour.blue;
        rgba[3] = samples[0] < 2 ? palette_alpha[samples[0]] : 255;
    } else {
        int colours = type & PNG_COLOR_MASK_COLOR ? 3 : 1;
        for (int i = 0; i < (type & PNG_COLOR_MASK_ALPHA ? 4 : 3); i++) {
            rgba[i] = (samples[i == 3 ? colours : i % colours] * 255 + most / 2) / most;
        }
    }
    lvds_pixel pixel = 0;
    for (int i = 0; i < 3; i++) {
        pixel = pixel << 8 | (2 * rgba[i] * rgba[3] + 255) / 510;
    }
    return pixel;
}

static void write_random_png(int type, int depth, int interlace, lvds_pixel *expected)
{
    FILE *file = fopen("in.png", "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, WIDTH, HEIGHT, depth, type, interlace, 0, 0);
    png_set_gAMA(png, info, 1.0); /* to be ignored: the stored values are what a host sends */
    if (type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, palette, 4);
        png_set_tRNS(png, info, palette_alpha, 2, NULL);
    }
    png_byte bytes[HEIGHT][WIDTH * 8];
    png_bytep rows[HEIGHT];
    uint64_t seed = 1;
    unsigned most = type == PNG_COLOR_TYPE_PALETTE ? 3 : (1U << depth) - 1;
    for (int y = 0; y < HEIGHT; y++) {
        png_bytep out = rows[y] = bytes[y];
        for (int x = 0; x < WIDTH; x++) {
            unsigned samples[4] = {0};
            for (int i = 0; i < png_get_channels(png, info); i++) {
                samples[i] = random_between(&seed, 0, most);
                if (depth == 16) {
                    *out++ = (png_byte)(samples[i] >> 8);
                }
                *out++ = (png_byte)samples[i];
            }
            *expected++ = expected_pixel(type, samples, most);
        }
    }
    png_set_rows(png, info, rows);
    png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
}

START_TEST(every_kind_of_png_is_read)
{
    lvds_pixel expected[WIDTH * HEIGHT];
    write_random_png(kinds[_i / 2].type, kinds[_i / 2].depth, _i % 2, expected);
    lvds_image *image = load_image("in.png");
    ck_assert(same_image(image, &(lvds_image){WIDTH, HEIGHT, expected}));
    lvds_image_free(image);
}
END_TEST

START_TEST(a_saved_picture_reads_back)
{
    uint64_t seed = 2;
    lvds_error error;
    lvds_image *image = random_image(301, 77, &seed);
    assert_ok(lvds_image_save(image, "out.png", &error));
    lvds_image *again = load_image("out.png");
    ck_assert(same_image(image, again));
    ck_assert_int_eq(lvds_image_save(image, "/dev/full", &error), LVDS_ERR_IO);
    assert_contains(error.message, "/dev/full: cannot write: No space");
    lvds_image_free(image);
    lvds_image_free(again);
}
END_TEST

static void assert_refused(const char *path, lvds_status status, const char *words)
{
    lvds_error error;
    ck_assert_ptr_null(lvds_image_load(path, &error));
    ck_assert_int_eq(error.status, status);
    assert_contains(error.message, path);
    assert_contains(error.message, words);
}

START_TEST(bad_files_are_refused_with_their_cause)
{
    lvds_pixel expected[WIDTH * HEIGHT];
    write_random_png(PNG_COLOR_TYPE_RGB, 8, 0, expected);
    size_t size = 0;
    char *bytes = read_file("in.png", &size);
    write_file("cut.png", bytes, size - 40);
    assert_refused("cut.png", LVDS_ERR_INPUT, "cut off");
    bytes[size - 40] ^= 1;
    write_file("bad.png", bytes, size);
    assert_refused("bad.png", LVDS_ERR_INPUT, "damaged");

    png_bytep header = (png_bytep)bytes + 12;
    png_save_uint_32(header + 4, 16000);
    png_save_uint_32(header + 8, 16000);
    png_save_uint_32(header + 17, (png_uint_32)crc32(0, header, 17));
    write_file("huge.png", bytes, size);
    assert_refused("huge.png", LVDS_ERR_LIMIT, "16000x16000");

    write_text("text.png", "not a picture");
    assert_refused("text.png", LVDS_ERR_INPUT, "not a PNG");
    assert_refused("absent.png", LVDS_ERR_IO, "No such file");
    assert_refused(".", LVDS_ERR_IO, "directory");
    free(bytes);
}
END_TEST

START_TEST(patterns_fill_any_size)
{
    static const uint32_t sides[] = {1, 2, 7, 64, 301};
    for (int size = 0; size < COUNT(sides) * COUNT(sides); size++) {
        lvds_image *image = lvds_image_create(sides[size % 5], sides[size / 5], NULL);
        size_t count = (size_t)image->width * image->height;
        for (lvds_pattern pattern = 0; lvds_pattern_name(pattern); pattern++) {
            memset(image->pixels, 0xFF, count * sizeof(lvds_pixel));
            lvds_pattern_draw(pattern, UINT64_MAX - (uint64_t)size, image);
            lvds_pixel all = 0;
            for (size_t i = 0; i < count; i++) {
                all |= image->pixels[i];
            }
            ck_assert_uint_le(all, 0xFFFFFF);
        }
        lvds_image_free(image);
    }
}
END_TEST

static const struct {
    const char *name;
    uint64_t frame;
    size_t x, y;
    lvds_pixel colour;
} samples[] = {{"bars", 0, 0, 0, 0xFFFFFF},
               {"bars", 0, 32, 5, 0xFFFF00},
               {"bars", 0, 191, 5, 0xFF0000},
               {"bars", 0, 192, 5, 0x0000FF},
               {"ramp", 0, 77, 9, 0x4D4D4D},
               {"walking-bit", 0, 23, 0, 0x800000},
               {"walking-bit", 0, 23, 1, 0x1},
               {"white", 0, 9, 9, 0xFFFFFF},
               {"black", 0, 9, 9, 0},
               {"stripe", 0, 0, 3, 0xFF00FF},
               {"stripe", 0, 1, 3, 0x00FF00},
               {"moving-box", 0, 0, 24, 0xBFBFBF},
               {"moving-box", 1, 0, 24, 0x3F3F3F},
               {"test-card", 0, 255, 47, 0xFFFFFF}};

START_TEST(patterns_show_what_their_names_say)
{
    lvds_pattern pattern = LVDS_PATTERN_NOISE;
    ck_assert_int_eq(lvds_pattern_parse(samples[_i].name, &pattern, NULL), LVDS_OK);
    lvds_image *image = lvds_image_create(256, 48, NULL);
    lvds_pattern_draw(pattern, samples[_i].frame, image);
    ck_assert_uint_eq(image->pixels[samples[_i].y * 256 + samples[_i].x], samples[_i].colour);
    lvds_image_free(image);
}
END_TEST

START_TEST(the_writer_replaces_an_earlier_run_and_nothing_else)
{
    static const char *const kept[] = {"a/b/frame-1.png", "a/b/frame-0007.png.txt", "a/b/notes"};
    lvds_error error;
    lvds_frame_writer *writer = lvds_frame_writer_create("a/b", _i, &error);
    write_text("a/b/frame-0007.png", "old");
    write_text("a/b/frame-12345.png", "old");
    for (int i = 0; i < COUNT(kept); i++) {
        write_text(kept[i], "mine");
    }
    lvds_pixel pixels[8] = {0};
    for (uint32_t i = 0; i < 5; i++) {
        pixels[0] = i;
        lvds_frame frame = {.image = {i + 1, 1, pixels}, .index = i};
        assert_ok(lvds_frame_writer_put(writer, &frame, &error));
    }
    assert_ok(lvds_frame_writer_finish(writer, &error));
    lvds_image *third = load_image("a/b/frame-0003.png");
    ck_assert(third->width == 4 && third->pixels[0] == 3 && file_exists("a/b/frame-0004.png"));
    ck_assert(!file_exists("a/b/frame-0007.png") && !file_exists("a/b/frame-12345.png"));
    for (int i = 0; i < COUNT(kept); i++) {
        ck_assert(file_exists(kept[i]));
    }
    ck_assert_int_eq(rename("a/b", "a/c"), 0);
    (void)lvds_frame_writer_put(writer, &(lvds_frame){.image = *third}, NULL);
    ck_assert_int_eq(lvds_frame_writer_finish(writer, &error), LVDS_ERR_IO);
    assert_contains(error.message, "a/b/frame-0000.png");
    lvds_image_free(third);
    lvds_frame_writer_free(writer);
    ck_assert_ptr_null(lvds_frame_writer_create("a/c/notes", _i, &error));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_kind_of_png_is_read, 0, 2 * COUNT(kinds));
    tcase_add_test(tests, a_saved_picture_reads_back);
    tcase_add_test(tests, bad_files_are_refused_with_their_cause);
    tcase_add_test(tests, patterns_fill_any_size);
    tcase_add_loop_test(tests, patterns_show_what_their_names_say, 0, COUNT(samples));
    tcase_add_loop_test(tests, the_writer_replaces_an_earlier_run_and_nothing_else, 0, 2);
}
