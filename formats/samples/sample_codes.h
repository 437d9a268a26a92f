/* Turns values from -1 to 1 into samples. */
#ifndef FORMATS_SAMPLES_SAMPLE_CODES_H
#define FORMATS_SAMPLES_SAMPLE_CODES_H

#include "formats/samples/sample_types.h"

/* Multiplies by `gain` first. Integers saturate. */
void codes_of_values(void *codes, tvenc_sample_type type, const float *values, float gain,
                     size_t count);

#endif
