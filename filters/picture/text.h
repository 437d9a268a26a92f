/* Gives text a flicker filter of its own, and enhances it.
 *
 * Text is the horizontally fine part of luma. The same row comes in twice, filtered vertically
 * once for text and once for the rest; the result takes each part from its own version. */
#ifndef FILTERS_PICTURE_TEXT_H
#define FILTERS_PICTURE_TEXT_H

#include "filters/design.h"
#include "filters/kernels.h"
#include "filters/pool.h"

enum { MAX_TEXT_ENHANCEMENT = 7 };

struct text_filter {
    int width;
    int16_t gains[3];
    int16_t high_pass[MAX_DESIGNED_TAPS];
    int tap_count;
    int16_t *difference, *detail;
};

/* Detail above `crossover` cycles a pixel is text. Each step of `enhancement` raises it by 1/8. */
bool text_filter_init(struct text_filter *filter, struct pool *pool, int width, double crossover,
                      int enhancement);

/* Replaces the fine part of `luma` with that of `text`, which may be the same row. */
void text_filter_run(const struct text_filter *filter, const struct kernels *kernels, int16_t *luma,
                     const int16_t *text);

#endif
