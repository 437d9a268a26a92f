/* Contrast enhancement: the eight luma curves of the CH7004C and CH7013A. */
#ifndef FILTERS_CONTRAST_H
#define FILTERS_CONTRAST_H

#include "filters/kernels.h"

enum { MIN_CONTRAST = -3, MAX_CONTRAST = 4 };

/* Level 0 changes nothing. The others limit luma to the range from black to white. */
void contrast_apply(const struct kernels *kernels, int16_t *luma, int level, int count);

#endif
