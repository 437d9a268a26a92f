#include "encoder/carriage/carrier_guard.h"

#include "base/ratio.h"
#include "encoder/carriage/rf_filters.h"
#include "filters/rows.h"

/* Shares of the peak carrier: below the first, it aims at the second. The rest is for receivers
 * whose filters differ. */
#define ALARM_SHARE 0.04
#define AIM_SHARE 0.045
#define RISE_US 0.4
/* Dimming by less than this rings too little to get from the aim to the alarm. */
#define SLIGHT_GAIN 0.97
enum { MAX_ROUNDS = 4, PIECE = 4 * BLOCK };

void rf_narrow_to_carrier(const struct plan *plan, double least_share, double range_mv[2])
{
    const struct rf_system *system = &plan->rf;
    const struct levels *levels = plan->standard->composite_levels;
    double mv = levels->sync + (least_share - system->sync) / (system->white - system->sync) *
                                   (levels->white - levels->sync);
    if (system->white < system->sync)
        range_mv[1] = fmin(range_mv[1], mv);
    else
        range_mv[0] = fmax(range_mv[0], mv);
}

static double overshoot_of(const int16_t *taps, int count)
{
    int negative = 0;
    for (int t = 0; t < count; t++)
        negative -= min_int(taps[t], 0);
    return (double)negative / TAP_ONE;
}

static int16_t level_that_leaves(const struct carrier_guard *guard, double share)
{
    double range_mv[2] = {-INFINITY, INFINITY};
    rf_narrow_to_carrier(guard->plan, share, range_mv);
    return in_units(guard->is_negated ? -range_mv[0] : range_mv[1]);
}

static bool add_receiver(struct carrier_guard *guard, struct pool *pool,
                         const struct delay_curve *curve)
{
    int16_t *taps = guard->receivers[guard->receiver_count] =
        rf_design_detected(pool, guard->plan, curve);
    int16_t *row = guard->detected[guard->receiver_count++] =
        pool_row(pool, guard->plan->max_line_samples, 0);
    if (!taps || !row)
        return false;
    guard->overshoot = fmax(guard->overshoot, overshoot_of(taps, 2 * guard->reach));
    for (int t = 0; guard->is_negated && t < 2 * guard->reach; t++)
        taps[t] = (int16_t)-taps[t];
    return true;
}

bool carrier_guard_init(struct carrier_guard *guard, struct pool *pool, const struct plan *plan)
{
    *guard = (struct carrier_guard){plan, rf_filter_reach(plan),
                                    .is_negated = plan->rf.white > plan->rf.sync};
    if (plan->channels[0].legal_mv[0] == plan->channels[0].legal_mv[1])
        return true;
    guard->alarm = level_that_leaves(guard, ALARM_SHARE);
    guard->aim = level_that_leaves(guard, AIM_SHARE);
    return add_receiver(guard, pool, NULL) &&
           (!plan->rf.group_delay || add_receiver(guard, pool, plan->rf.group_delay)) &&
           dimmer_init(&guard->dimmer, pool, plan->kernels, whole_blocks(plan->max_line_samples),
                       RISE_US * ratio_value(plan->rate_hz) / 1e6);
}

/* Most of a picture is too far from the limit for any ringing to reach it. */
static bool may_alarm(const struct carrier_guard *guard, const int16_t *video, int count)
{
    struct extent extent = guard->plan->kernels->extent_of(video - guard->reach,
                                                           whole_blocks(count + 2 * guard->reach));
    double ringing = guard->overshoot * (extent.highest - extent.lowest);
    return (guard->is_negated ? -extent.lowest : extent.highest) + ringing > guard->alarm;
}

/* Returns whether it asked the dimmer for anything. */
static bool judge(const struct carrier_guard *guard, const int16_t *video, int start, int stop)
{
    const struct kernels *kernels = guard->plan->kernels;
    int first = start / BLOCK * BLOCK, count = whole_blocks(stop) - first,
        last = guard->receiver_count - 1;
    const int16_t *src = video + first - guard->reach;
    if (last)
        kernels->convolve_two(guard->detected, src, (const int16_t *const *)guard->receivers,
                              2 * guard->reach, count);
    else
        kernels->convolve(guard->detected[0], src, guard->receivers[0], 2 * guard->reach, count);
    for (int r = 0; r <= last; r++) {
        fill_row(guard->detected[r], 0, start - first, 0);
        fill_row(guard->detected[r], stop - first, count, 0);
    }
    return kernels->fit_peaks(guard->dimmer.squares + first / QUAD,
                              (const int16_t *[]){guard->detected[0], guard->detected[last]},
                              guard->alarm, guard->aim, count) != FITS;
}

static bool judge_all(const struct carrier_guard *guard, const int16_t *video, int start, int stop)
{
    bool is_asked = false;
    for (int at = start / BLOCK * BLOCK; at < stop; at += PIECE) {
        int first = at;
        while (at < stop && may_alarm(guard, video + at, min_int(PIECE, stop - at)))
            at += PIECE;
        if (at > first)
            is_asked |= judge(guard, video, max_int(first, start), min_int(at, stop));
    }
    return is_asked;
}

/* Dimming makes ringing of its own. */
static bool judge_again(const struct carrier_guard *guard, const int16_t *video, int start,
                        int stop)
{
    const struct dimmer *dimmer = &guard->dimmer;
    bool is_asked = false;
    for (const struct dimmed_run *run = dimmer->runs; run < dimmer->runs + dimmer->run_count;
         run++) {
        int first = max_int(run->first, start), end = min_int(run->end, stop);
        if (first < end && dimmer_least_gain(dimmer, *run) < SLIGHT_GAIN * INT16_MAX)
            is_asked |= judge(guard, video, first, end);
    }
    return is_asked;
}

static void settle(struct carrier_guard *guard, int16_t *video, int start, int stop)
{
    bool is_asked = judge_all(guard, video, start, stop);
    for (int round = 1; is_asked; round++) {
        dimmer_apply(&guard->dimmer, &video, 1);
        is_asked = round < MAX_ROUNDS && judge_again(guard, video, start, stop);
    }
}

void carrier_guard_run(struct carrier_guard *guard, int16_t *video, const struct line_role *role,
                       const struct line_time *time)
{
    const struct plan *plan = guard->plan;
    bool has_picture = role->row != NO_ROW;
    if (!guard->receiver_count || (!has_picture && !has_only_line_sync(role)))
        return;
    int start = floor_int((has_picture ? role->active_start : plan->raster.active_start) *
                          plan->samples_per_clock);
    int stop = min_int(ceil_int((has_picture ? role->active_end : plan->raster.active_end) *
                                plan->samples_per_clock),
                       time->count);
    settle(guard, video, start, stop);
}
