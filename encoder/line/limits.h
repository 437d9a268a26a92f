/* The limits that a channel's picture is kept within. */
#ifndef ENCODER_LINE_LIMITS_H
#define ENCODER_LINE_LIMITS_H

#include "encoder/plan/plan.h"
#include "filters/picture/legaliser.h"

/* For a picture of `count` samples. */
struct legaliser_spec limits_of(const struct plan *plan, const struct channel *channel, int count);

#endif
