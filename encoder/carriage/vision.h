/* How composite video modulates the vision carrier. Each way has a file, and a row in the table
 * of rf.c. */
#ifndef ENCODER_CARRIAGE_VISION_H
#define ENCODER_CARRIAGE_VISION_H

#include "encoder/sound/system.h"
#include "encoder/standards/line_roles.h"

#define RF_FULL_SCALE_MV 1000

/* A method keeps its state in the `vision` that it opens. It works as if nothing were mirrored. */
struct vision_method {
    /* Sets the plan's band, its channel and its level, and checks them against the rate. */
    tvenc_status (*plan)(struct plan *plan, tvenc_error *error);
    /* It opens `sound` too. NULL when memory runs out. */
    void *(*open)(struct pool *pool, const struct plan *plan, struct sound *sound);
    /* `video` has rf_filter_reach() samples of its neighbours on both sides, and is used up. */
    void (*modulate)(void *vision, int16_t *const iq[2], int16_t *video,
                     const struct line_role *role, const struct line_time *time);
};

extern const struct vision_method vestigial_vision, fm_vision;

/* Of the vision carrier, before any mirroring. */
static inline int64_t vision_offset_hz(const struct plan *plan)
{
    return plan->rf.is_mirrored ? -plan->config.rf_offset_hz : plan->config.rf_offset_hz;
}

static inline double vision_peak(const struct plan *plan)
{
    return RF_FULL_SCALE_MV * UNITS_PER_MV * plan->config.rf_level;
}

#endif
