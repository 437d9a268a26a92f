#include "encoder/carriage/carrier_guard.h"

#include "base/ratio.h"
#include "encoder/carriage/rf_filters.h"
#include "filters/rows.h"

/* Shares of the peak carrier: below the first, it aims at the second. The rest is for receivers
 * whose filters differ. */
#define ALARM_SHARE 0.04
#define AIM_SHARE 0.045
#define RISE_US 0.4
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

bool carrier_guard_init(struct carrier_guard *guard, struct pool *pool, const struct plan *plan)
{
    double alarm_mv[2] = {-INFINITY, INFINITY}, aim_mv[2] = {-INFINITY, INFINITY};
    rf_narrow_to_carrier(plan, ALARM_SHARE, alarm_mv);
    rf_narrow_to_carrier(plan, AIM_SHARE, aim_mv);
    int count = whole_blocks(plan->max_line_samples);
    *guard = (struct carrier_guard){
        plan, rf_filter_reach(plan), .alarm = {in_units(alarm_mv[0]), in_units(alarm_mv[1])},
        .aims = {in_units(aim_mv[0]), in_units(aim_mv[1])}, .detected = pool_row(pool, count, 0)};
    if (plan->channels[0].legal_mv[0] == plan->channels[0].legal_mv[1])
        return true;
    guard->receiver_count = plan->rf.group_delay ? 2 : 1;
    for (int r = 0; r < guard->receiver_count; r++) {
        guard->receivers[r] = rf_design_detected(pool, plan, r ? plan->rf.group_delay : NULL);
        if (!guard->receivers[r])
            return false;
        guard->overshoot =
            fmax(guard->overshoot, overshoot_of(guard->receivers[r], 2 * guard->reach));
    }
    guard->in_doubt = pool_array(pool, (size_t)count / PIECE + 1, sizeof(bool));
    return guard->detected && guard->in_doubt &&
           dimmer_init(&guard->dimmer, pool, count, RISE_US * ratio_value(plan->rate_hz) / 1e6);
}

/* Most of a picture is too far from the limit for any ringing to reach it. */
static bool may_alarm(const struct carrier_guard *guard, const int16_t *video, int count)
{
    struct extent extent = guard->plan->kernels->extent_of(video - guard->reach,
                                                           whole_blocks(count + 2 * guard->reach));
    double ringing = guard->overshoot * (extent.highest - extent.lowest);
    return fmax(extent.lowest - ringing, -INT16_MAX) < guard->alarm.lowest ||
           fmin(extent.highest + ringing, INT16_MAX) > guard->alarm.highest;
}

static void ask_for_aim(struct carrier_guard *guard, int first)
{
    int16_t squared_gains[BLOCK];
    for (int i = 0; i < BLOCK; i++) {
        float value = guard->detected[first + i], aim = value < 0 ? guard->aims[0] : guard->aims[1];
        float ratio = aim * aim / (value * value + 1);
        squared_gains[i] = (int16_t)((ratio < 1 ? ratio : 1) * INT16_MAX);
    }
    dimmer_ask(&guard->dimmer, first, squared_gains);
}

static void judge(struct carrier_guard *guard, const int16_t *video, int start, int stop)
{
    const struct kernels *kernels = guard->plan->kernels;
    int first = start / BLOCK * BLOCK, end = whole_blocks(stop);
    for (int r = 0; r < guard->receiver_count; r++) {
        kernels->convolve(guard->detected + first, video + first - guard->reach,
                          guard->receivers[r], 2 * guard->reach, end - first);
        fill_row(guard->detected, first, start, 0);
        fill_row(guard->detected, stop, end, 0);
        for (int at = first; at < end; at += BLOCK) {
            const int16_t *rest = guard->detected + at;
            at += kernels->count_legal((const int16_t *[]){rest, rest, rest}, &guard->alarm,
                                       end - at);
            if (at < end)
                ask_for_aim(guard, at);
        }
    }
}

/* Dimming makes ringing of its own, so what lies near it is judged again. */
static void settle(struct carrier_guard *guard, int16_t *video, int start, int stop)
{
    int first = start / BLOCK * BLOCK;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        for (int at = first; at < stop; at += PIECE)
            if (round == 0 ? may_alarm(guard, video + at, min_int(PIECE, stop - at))
                           : guard->in_doubt[at / PIECE])
                judge(guard, video, max_int(at, start), min_int(at + PIECE, stop));
        if (!guard->dimmer.is_asked)
            return;
        for (int at = first; at < stop; at += PIECE)
            guard->in_doubt[at / PIECE] =
                dimmer_will_touch(&guard->dimmer, at - guard->reach, at + PIECE + guard->reach) &&
                may_alarm(guard, video + at, min_int(PIECE, stop - at));
        dimmer_apply(&guard->dimmer, guard->plan->kernels, &video, 1);
    }
}

void carrier_guard_run(struct carrier_guard *guard, int16_t *video, const struct line_role *role,
                       const struct line_time *time)
{
    const struct plan *plan = guard->plan;
    bool has_picture = role->row != NO_ROW;
    if (!guard->receiver_count ||
        (!has_picture && (role->pulses[0] != PULSE_SYNC || role->pulses[1] != PULSE_NONE)))
        return;
    int start = floor_int((has_picture ? role->active_start : plan->raster.active_start) *
                          plan->samples_per_clock);
    int stop = min_int(ceil_int((has_picture ? role->active_end : plan->raster.active_end) *
                                plan->samples_per_clock),
                       time->count);
    settle(guard, video, start, stop);
}
