/* Chooses a plan's RF system, and checks that it fits the sample rate. */
#ifndef ENCODER_CARRIAGE_RF_PLAN_H
#define ENCODER_CARRIAGE_RF_PLAN_H

#include "encoder/plan/plan.h"

/* The vestigial-sideband filter falls over this width, outside both ends of its passband. */
#define RF_SLOPE_HZ 0.6e6

/* Takes from a range of composite video the levels that leave less than a share of the carrier. */
void rf_narrow_to_carrier(const struct plan *plan, double least_share, double range_mv[2]);

tvenc_status rf_plan(struct plan *plan, tvenc_error *error);
tvenc_status rf_check_unused(const struct plan *plan, tvenc_error *error);

#endif
