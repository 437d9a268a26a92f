/* The adaptive flicker filter. Flicker is seen only where a vertical detail is also wide, so a
 * row takes only the wide part of what a filter down the picture would change in it. */
#ifndef FILTERS_PICTURE_FLICKER_H
#define FILTERS_PICTURE_FLICKER_H

#include "filters/design.h"
#include "filters/kernels.h"
#include "filters/pool.h"

struct flicker_filter {
    int width;
    int16_t low_pass[MAX_DESIGNED_TAPS];
    int tap_count;
    int16_t *remedy; /* that change, which the owner fills in for each row */
};

/* `pixels_per_clock` are those of the row, in a pixel of standard definition. */
bool flicker_filter_init(struct flicker_filter *filter, struct pool *pool, int width,
                         double pixels_per_clock);

/* `filtered` may be `row`. */
void flicker_filter_run(const struct flicker_filter *filter, const struct kernels *kernels,
                        int16_t *filtered, const int16_t *row);

#endif
