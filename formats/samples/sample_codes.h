/* Turns values from -1 to 1 into samples. */
#ifndef FORMATS_SAMPLES_SAMPLE_CODES_H
#define FORMATS_SAMPLES_SAMPLE_CODES_H

#include "formats/samples/sample_types.h"

/* Integers saturate. */
void codes_of_values(void *codes, tvenc_sample_type type, const float *values, size_t count);

/* The same for values whose full scale is that of 16 bits. */
void codes_of_words(void *codes, tvenc_sample_type type, const int16_t *words, size_t count);

#endif
