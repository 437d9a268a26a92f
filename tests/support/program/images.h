/* Pictures that the program wrote, read back through FFmpeg. */
#ifndef TESTS_SUPPORT_PROGRAM_IMAGES_H
#define TESTS_SUPPORT_PROGRAM_IMAGES_H

#include "tests/support/program/shell.h"

struct image {
    int width, height;
    uint8_t (*pixels)[3]; /* the caller frees them */
};

/* `filters` are FFmpeg's, or "null". */
struct image image_load(const char *path, const char *filters);

/* The mean of 4 by 4 pixels at a place, from 0 to 1 each way. */
struct rgb image_colour(struct image image, double across, double down);

/* Leaves out a border of 8 pixels, and frees both. */
double psnr_db(struct image a, struct image b);

/* Eight bars across the picture at that height. */
void assert_bars(const char *path, double down, double tolerance);

#endif
