/* Reads the pixels of a frame in any format, slowly, to make one of 16-bit RGB. */
#ifndef FORMATS_FRAMES_PIXEL_ROWS_H
#define FORMATS_FRAMES_PIXEL_ROWS_H

#include <libavutil/frame.h>
#include <stdbool.h>

enum { PIXEL_PARTS = 4 };

/* A row of the source, with its parts in their format's order. Each has a value for every pixel. */
struct pixel_row {
    uint32_t *parts[PIXEL_PARTS];
    int depths[PIXEL_PARTS]; /* 0 for a part that it lacks */
    int width;
};

/* Writes R, G, B and alpha for each pixel. */
typedef void pixel_maker(uint16_t (*rgba)[PIXEL_PARTS], const struct pixel_row *row,
                         const void *context);

/* Replaces `frame`. Without `has_alpha`, the alpha is not used. False when memory runs out. */
bool remake_pixels(AVFrame *frame, bool has_alpha, pixel_maker *make_row, const void *context);

/* A part's value from 0 to 65535. */
static inline uint16_t pixel_part(const struct pixel_row *row, int part, int x)
{
    uint64_t most = (UINT64_C(1) << row->depths[part]) - 1;
    return (uint16_t)((row->parts[part][x] * (uint64_t)UINT16_MAX + most / 2) / most);
}

#endif
