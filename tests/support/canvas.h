/* Pictures for tests, painted by a function. */
#ifndef TESTS_SUPPORT_CANVAS_H
#define TESTS_SUPPORT_CANVAS_H

#include "encoder/tvenc.h"

struct rgb {
    double red, green, blue;
};

typedef struct rgb painter(int x, int y, const void *context);

struct rgb grey(double level);

/* White, yellow, cyan, green, magenta, red, blue and black; all but white at 75%. */
struct rgb bar_colour(int index);

/* Packed 16-bit RGB. */
tvenc_picture canvas_rgb(int width, int height, painter *paint, const void *context);

/* Limited-range planar YCbCr of 16 bits, with the weights of BT.601 or BT.709. */
tvenc_picture canvas_ycbcr(int width, int height, int chroma_shift, tvenc_matrix matrix,
                           painter *paint, const void *context);

tvenc_picture canvas_bars(int width, int height);
tvenc_picture canvas_flat(int width, int height, struct rgb colour);

/* White on `row`, and black elsewhere. */
tvenc_picture canvas_line(int width, int height, int row);

/* Random bytes in 8-bit 4:2:0. */
tvenc_picture canvas_noise(int width, int height);

void canvas_free(tvenc_picture picture);

/* `context` points to the width, as an int. */
painter paint_bars;

#endif
