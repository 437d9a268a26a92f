/* The sound limiter, for the rest of the library. */
#ifndef ENCODER_SOUND_LIMITER_H
#define ENCODER_SOUND_LIMITER_H

#include "encoder/tvenc.h"

/* As tvenc_limiter_run() for one sample, but not rounded. */
void limiter_step(tvenc_limiter *limiter, const float *input, float *output);

#endif
