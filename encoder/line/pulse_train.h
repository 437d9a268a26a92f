/* Sync pulses that keep a time of their own, and do not follow the standard's lines. */
#ifndef ENCODER_LINE_PULSE_TRAIN_H
#define ENCODER_LINE_PULSE_TRAIN_H

#include "encoder/plan/timeline.h"
#include "filters/edge.h"

/* In pixel clocks, from the start of frame 0. */
struct pulse_train {
    double period, start, width;
    int16_t half_height;
};

/* Its period is 0 if the channel has no such pulses. */
struct pulse_train pulse_train_of(const struct plan *plan, const struct channel *channel);

void pulse_train_paint(const struct pulse_train *train, const struct plan *plan,
                       const struct edge *edge, const struct line_time *time, int16_t *samples);

#endif
