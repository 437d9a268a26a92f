#include "tests/support/canvas.h"

#include "tests/support/check.h"

struct rgb grey(double level)
{
    return (struct rgb){level, level, level};
}

struct rgb bar_colour(int index)
{
    static const struct rgb BARS[] = {{1, 1, 1},    {0.75, 0.75, 0}, {0, 0.75, 0.75},
                                      {0, 0.75, 0}, {0.75, 0, 0.75}, {0.75, 0, 0},
                                      {0, 0, 0.75}, {0, 0, 0}};
    return BARS[index];
}

tvenc_picture canvas_rgb(int width, int height, painter *paint, const void *context)
{
    uint16_t *pixels = allocate((size_t)width * (size_t)height, 6), *next = pixels;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            struct rgb colour = paint(x, y, context);
            *next++ = (uint16_t)lrint(65535 * colour.red);
            *next++ = (uint16_t)lrint(65535 * colour.green);
            *next++ = (uint16_t)lrint(65535 * colour.blue);
        }
    }
    tvenc_picture picture = {sizeof picture,     .width = width, .height = height,
                             .model = TVENC_RGB, .depth = 16,    .full_range = true};
    for (int plane = 0; plane < 3; plane++)
        picture.planes[plane] = (tvenc_plane){pixels + plane, 6 * width, 6};
    return picture;
}

tvenc_picture canvas_ycbcr(int width, int height, int chroma_shift, tvenc_matrix matrix,
                           painter *paint, const void *context)
{
    double kr = matrix == TVENC_BT709 ? 0.2126 : 0.299, kb = matrix == TVENC_BT709 ? 0.0722 : 0.114;
    int area = width * height;
    uint16_t *pixels = allocate((size_t)area, 6);
    for (int y = height - 1; y >= 0; y--) {
        for (int x = width - 1; x >= 0; x--) {
            struct rgb c = paint(x, y, context);
            double luma = kr * c.red + (1 - kr - kb) * c.green + kb * c.blue;
            int at = (y >> chroma_shift) * width + (x >> chroma_shift);
            pixels[y * width + x] = (uint16_t)lrint(256 * (16 + 219 * luma));
            pixels[area + at] = (uint16_t)lrint(256 * (128 + 112 * (c.blue - luma) / (1 - kb)));
            pixels[2 * area + at] = (uint16_t)lrint(256 * (128 + 112 * (c.red - luma) / (1 - kr)));
        }
    }
    tvenc_picture picture = {sizeof picture,
                             .width = width,
                             .height = height,
                             .depth = 16,
                             .chroma_shift_x = chroma_shift,
                             .chroma_shift_y = chroma_shift,
                             .matrix = matrix};
    for (int plane = 0; plane < 3; plane++)
        picture.planes[plane] = (tvenc_plane){pixels + plane * area, 2 * width};
    return picture;
}

struct rgb paint_bars(int x, int y, const void *context)
{
    (void)y;
    return bar_colour(8 * x / *(const int *)context);
}

tvenc_picture canvas_bars(int width, int height)
{
    return canvas_rgb(width, height, paint_bars, &width);
}

static struct rgb paint_flat(int x, int y, const void *context)
{
    (void)x, (void)y;
    return *(const struct rgb *)context;
}

tvenc_picture canvas_flat(int width, int height, struct rgb colour)
{
    return canvas_rgb(width, height, paint_flat, &colour);
}

static struct rgb paint_line(int x, int y, const void *context)
{
    (void)x;
    return grey(y == *(const int *)context);
}

tvenc_picture canvas_line(int width, int height, int row)
{
    return canvas_rgb(width, height, paint_line, &row);
}

tvenc_picture canvas_noise(int width, int height)
{
    int chroma_width = (width + 1) / 2, chroma_area = chroma_width * ((height + 1) / 2);
    size_t size = (size_t)width * (size_t)height + 2 * (size_t)chroma_area;
    uint8_t *pixels = allocate(size - 1, 1); /* exactly, so that a sanitizer sees any overrun */
    random_bytes(pixels, size);
    uint8_t *cb = pixels + width * height;
    return (tvenc_picture){sizeof(tvenc_picture),
                           {{pixels, width}, {cb, chroma_width}, {cb + chroma_area, chroma_width}},
                           width,
                           height,
                           .chroma_shift_x = 1,
                           .chroma_shift_y = 1};
}

void canvas_free(tvenc_picture picture)
{
    free((void *)picture.planes[0].data);
}
