/* The filters of a transmitter. Each has 2 * reach taps, of which number `reach` is for the
 * present sample. */
#ifndef ENCODER_CARRIAGE_RF_FILTERS_H
#define ENCODER_CARRIAGE_RF_FILTERS_H

#include "encoder/plan/plan.h"
#include "filters/pool.h"

/* The vestigial-sideband filter falls over this width, outside both ends of its passband. */
#define RF_SLOPE_HZ 0.6e6

int rf_filter_reach(const struct plan *plan);

/* I and Q of the vestigial-sideband filter, with any pre-correction of group delay. The carrier
 * passes at exactly its level, times `sign`. False when memory runs out. */
bool rf_design_sidebands(int16_t *taps[2], struct pool *pool, const struct plan *plan, double sign);

/* The video that a receiver then detects, if `curve` is left uncorrected; that may be NULL. NULL
 * when memory runs out. */
int16_t *rf_design_detected(struct pool *pool, const struct plan *plan,
                            const struct delay_curve *curve);

#endif
