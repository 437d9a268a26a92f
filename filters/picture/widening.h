/* Takes a row of a picture's codes, of any depth and spacing, to working values. */
#ifndef FILTERS_PICTURE_WIDENING_H
#define FILTERS_PICTURE_WIDENING_H

#include <stddef.h>

#include "filters/kernels.h"
#include "filters/pool.h"

struct plane_format {
    int width;
    int depth; /* bits; more than 8 take two bytes */
    bool full_range, is_chroma;
};

struct row_widener {
    struct widening widening;
    int width, sample_bytes;
    uint8_t *gathered;
};

bool row_widener_init(struct row_widener *widener, struct pool *pool, struct plane_format format);

/* The samples of `src` are `step` bytes apart, and nothing past the last is read. */
void row_widener_run(const struct row_widener *widener, const struct kernels *kernels, int16_t *dst,
                     const uint8_t *src, ptrdiff_t step);

#endif
