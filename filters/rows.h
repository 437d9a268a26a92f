/* The working form of a picture: rows of 16-bit values, with room for overshoot. */
#ifndef FILTERS_ROWS_H
#define FILTERS_ROWS_H

#include <stdint.h>

enum {
    LUMA_ONE = 1 << 14,   /* black is 0 */
    CHROMA_ONE = 1 << 15, /* Cb and Cr run from minus to plus a half */
    /* A line's first sample may lie anywhere up to one sample after the line's start. That
     * distance, its phase, is counted in these steps, from 0 to SUBSAMPLES inclusive. */
    SUBSAMPLES = 256,
};

static inline void fill_row(int16_t *row, int begin, int end, int16_t value)
{
    for (int i = begin; i < end; i++)
        row[i] = value;
}

/* It wraps, as phases must, where the kernels would saturate. */
static inline void add_row(int16_t *restrict row, const int16_t *more, int count)
{
    for (int i = 0; i < count; i++)
        row[i] = (int16_t)(row[i] + more[i]);
}

#endif
