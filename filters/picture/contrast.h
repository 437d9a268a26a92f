/* Contrast enhancement: the eight luma curves of the CH7004C and CH7013A, or a plain slope. */
#ifndef FILTERS_PICTURE_CONTRAST_H
#define FILTERS_PICTURE_CONTRAST_H

#include "filters/kernels.h"

enum { MIN_CONTRAST = -3, MAX_CONTRAST = 4 };

/* out = gain * (in - black), limited to the range from black to white, which is 0 to 1. */
struct contrast_curve {
    double gain, black;
};

struct contrast_curve contrast_of_level(int level);
struct contrast_curve contrast_about_grey(double slope);

/* A gain of 1 changes nothing, and limits nothing. */
void contrast_apply(const struct kernels *kernels, int16_t *luma, struct contrast_curve curve,
                    int count);

#endif
