/* PNG dumps against libpng with its default settings. */
#include "bench.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define SCRATCH BUILD_DIR "/bench-frame.png"

static void save_ours(void *image)
{
    lvds_error error;
    bench_require(lvds_image_save(image, SCRATCH, &error) == LVDS_OK, "saving", &error);
}

static void save_default(void *user)
{
    const lvds_image *image = user;
    FILE *file = fopen(SCRATCH, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    bench_require(file && info, "setting libpng up", NULL);
    png_init_io(png, file);
    png_set_IHDR(png, info, image->width, image->height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    png_set_filler(png, 0, PNG_FILLER_AFTER);
    png_set_bgr(png);
    for (size_t y = 0; y < image->height; y++) {
        png_write_row(png, (png_const_bytep)(image->pixels + y * image->width));
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    bench_require(fclose(file) == 0, "saving", NULL);
}

static double saved_size(void)
{
    struct stat info;
    bench_require(stat(SCRATCH, &info) == 0, "finding the file", NULL);
    return (double)info.st_size;
}

static void measure(const bench *b, const char *path, lvds_image *image)
{
    save_default(image);
    double usual_size = saved_size();
    bench_entrant race[] = {{save_default, image, 0}, {save_ours, image, 0}};
    bench_race(race, 2, 5);
    double usual = race[0].seconds;
    double ours = race[1].seconds;
    bench_row(path, b->frame_pixels, ours, "%.1f x libpng's default speed; %.2f x its file size",
              usual / ours, saved_size() / usual_size);
}

void bench_png(const bench *b)
{
    lvds_image noise = b->sent.images[0];
    lvds_image *image = lvds_image_create(noise.width, noise.height, NULL);
    bench_require(image != NULL, "making a picture", NULL);
    lvds_pattern_draw(LVDS_PATTERN_TEST_CARD, 0, image);
    measure(b, "PNG, test card", image);
    for (size_t i = 0; i < (size_t)noise.width * noise.height; i++) {
        image->pixels[i] ^= noise.pixels[i] & 0x070707;
    }
    measure(b, "PNG, test card with grain, like a photograph", image);
    measure(b, "PNG, noise", &noise);
    lvds_image_free(image);
    unlink(SCRATCH);
}
