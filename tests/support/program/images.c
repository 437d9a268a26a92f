#include "tests/support/program/images.h"

struct image image_load(const char *path, const char *filters)
{
    must(FFMPEG "-i %s -vf %s -frames 1 -pix_fmt rgb24 ../image.ppm", path, filters);
    FILE *file = fopen("../image.ppm", "rb");
    char line[64], *end;
    assert_true(file && fgets(line, sizeof line, file) && fgets(line, sizeof line, file));
    struct image image = {(int)strtol(line, &end, 10)};
    image.height = (int)strtol(end, NULL, 10);
    size_t count = (size_t)image.width * (size_t)image.height;
    image.pixels = allocate(count, 3);
    assert_true(fgets(line, sizeof line, file) && fread(image.pixels, 3, count, file) == count);
    fclose(file);
    return image;
}

struct rgb image_colour(struct image image, double across, double down)
{
    double sums[3] = {0};
    int first = (int)(down * image.height) * image.width + (int)(across * image.width);
    for (int y = 0; y < 4; y++)
        for (int x = 0; x < 4; x++)
            for (int c = 0; c < 3; c++)
                sums[c] += image.pixels[first + y * image.width + x][c] / (16 * 255.0);
    return (struct rgb){sums[0], sums[1], sums[2]};
}

void assert_bars(const char *path, double down, double tolerance)
{
    struct image image = image_load(path, "null");
    for (int bar = 0; bar < 8; bar++)
        assert_colour(image_colour(image, (bar + 0.6) / 8, down), bar_colour(bar), tolerance);
    free(image.pixels);
}

double psnr_db(struct image a, struct image b)
{
    enum { BORDER = 8 };
    double sum = 0, count = 0;
    assert_true(a.width == b.width && a.height == b.height);
    for (int y = BORDER; y < a.height - BORDER; y++)
        for (int at = y * a.width + BORDER; at < (y + 1) * a.width - BORDER; at++)
            for (int c = 0; c < 3; c++, count++)
                sum += pow(a.pixels[at][c] - b.pixels[at][c], 2);
    free(a.pixels);
    free(b.pixels);
    return decibels(255 / sqrt(sum / count));
}
