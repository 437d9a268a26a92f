/* Keeps some carrier at all times, since a TV takes its sound from the beat with it and buzzes
 * without. The transmitter's filters ring and delay, so even a legal picture may leave none;
 * this dims it there. */
#ifndef ENCODER_CARRIAGE_CARRIER_GUARD_H
#define ENCODER_CARRIAGE_CARRIER_GUARD_H

#include "encoder/plan/timeline.h"
#include "encoder/standards/line_roles.h"
#include "filters/picture/dimmer.h"

struct carrier_guard {
    const struct plan *plan;
    int reach, receiver_count;
    /* What is detected by a receiver that undoes the group delay, and by one that does not. These
     * are negated if need be, so that there is less carrier the higher they go. */
    int16_t *receivers[2], *detected[2];
    bool is_negated;
    double overshoot; /* the most that they add to a peak, as a share of the swing around it */
    int16_t alarm, aim;
    struct dimmer dimmer;
};

/* Takes from a range of composite video the levels that leave less than a share of the carrier. */
void rf_narrow_to_carrier(const struct plan *plan, double least_share, double range_mv[2]);

bool carrier_guard_init(struct carrier_guard *guard, struct pool *pool, const struct plan *plan);

/* In place. `video` has rf_filter_reach() samples of its neighbours on both sides. */
void carrier_guard_run(struct carrier_guard *guard, int16_t *video, const struct line_role *role,
                       const struct line_time *time);

#endif
