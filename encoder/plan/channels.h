/* The part of planning that turns a list of signals into channels with levels. */
#ifndef ENCODER_PLAN_CHANNELS_H
#define ENCODER_PLAN_CHANNELS_H

#include "encoder/plan/plan.h"

/* Needs the plan's standard and raster. */
tvenc_status plan_channels(struct plan *plan, tvenc_error *error);

/* The bits of an integer sample that are used. */
int plan_sample_bits(const struct plan *plan);

#endif
