/* A filter for blocks of sound, each a millisecond long. */
#ifndef ENCODER_SOUND_SOUND_FILTER_H
#define ENCODER_SOUND_SOUND_FILTER_H

#include "filters/design.h"
#include "filters/kernels.h"

enum { SOUND_BLOCK = 48, LONGEST_FILTER_REACH = 164 };

struct sound_filter {
    const struct kernels *kernels;
    int reach;
    float taps[2 * LONGEST_FILTER_REACH + 1];
};

/* It reads `place` after each sample. */
void sound_filter_design(struct sound_filter *filter, struct shaped_filter shape, double place);

/* Reads the filter's reach beyond both ends. */
static inline void sound_filter_run(const struct sound_filter *filter, float dst[SOUND_BLOCK],
                                    const float *src)
{
    filter->kernels->convolve_floats(dst, src - filter->reach, filter->taps, 2 * filter->reach + 1,
                                     SOUND_BLOCK);
}

#endif
