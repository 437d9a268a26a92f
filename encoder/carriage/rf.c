/* Puts composite video on a vestigial-sideband carrier, beside its sound. */
#include <string.h>

#include "base/numbers.h"
#include "encoder/carriage/carriage.h"
#include "encoder/carriage/carrier_guard.h"
#include "encoder/carriage/rf_filters.h"
#include "encoder/carriage/rf_plan.h"
#include "encoder/carriage/tuned_carrier.h"
#include "encoder/sound/system.h"
#include "filters/rows.h"

#define FULL_SCALE_MV 1000
#define CHANNEL_BELOW_HZ 1.25e6

struct rf {
    const struct plan *plan;
    const struct sync_painter *sync;
    int reach;        /* of the sideband filter, in samples */
    int16_t *taps[2]; /* for I and Q */
    int16_t gains[3], blanking;
    int16_t *video;   /* a line, with `reach` of its neighbours on both sides */
    int16_t *history; /* the end of the line before */
    int16_t *scratch;
    int16_t *vision[2], *lines[2];
    struct carrier_guard guard;
    struct tuned_carrier vision_carrier;
    const struct sound_system *sound_system;
    void *sound;
};

static bool allocate_rows(struct rf *rf, struct pool *pool)
{
    int16_t **rows[] = {&rf->video,     &rf->history,  &rf->scratch, &rf->vision[0],
                        &rf->vision[1], &rf->lines[0], &rf->lines[1]};
    for (int i = 0; i < COUNT_OF(rows); i++) {
        *rows[i] =
            pool_row(pool, rf->plan->max_line_samples, 2 * rf->reach + 4 * rf->sync->edge->width);
        if (!*rows[i])
            return false;
    }
    return true;
}

static void *open_rf(struct pool *pool, const struct plan *plan, const struct sync_painter *sync)
{
    struct rf *rf = pool_array(pool, 1, sizeof *rf);
    if (!rf)
        return NULL;
    const struct rf_system *system = plan->rf_system;
    const struct levels *levels = plan->standard->composite_levels;
    rf->sound_system = sound_system_of(plan);
    double peak = FULL_SCALE_MV * UNITS_PER_MV * plan->config.rf_level;
    double per_mv = peak * (system->white - system->sync) / (levels->white - levels->sync);
    rf->plan = plan;
    rf->sync = sync;
    rf->reach = rf_filter_reach(plan);
    rf->gains[0] = to_fixed(per_mv / UNITS_PER_MV, TAP_BITS);
    rf->blanking = (int16_t)round_int(peak * system->sync - per_mv * levels->sync);

    rf->sound = rf->sound_system->open(pool, plan, peak);
    return rf->sound && allocate_rows(rf, pool) && rf_design_sidebands(rf->taps, pool, plan) &&
                   carrier_guard_init(&rf->guard, pool, plan) &&
                   tuned_carrier_init(&rf->vision_carrier, pool, plan, plan->config.rf_offset_hz)
               ? rf
               : NULL;
}

/* Near 0H a line holds only sync, so that stands in for a neighbour which is not at hand. */
static const int16_t *sync_around(const struct rf *rf, int64_t frame, int line)
{
    int lines = rf->plan->raster.lines;
    struct line_time time = timeline_locate(rf->plan, frame + line / lines, line % lines);
    time.count = rf->reach;
    fill_row(rf->scratch, -rf->reach, rf->reach, 0);
    sync_paint(rf->sync, &time, rf->scratch);
    return rf->scratch;
}

static void copy_reach(const struct rf *rf, int16_t *dst, const int16_t *src)
{
    memcpy(dst, src, (size_t)rf->reach * sizeof *dst);
}

static void start_frame(void *carrier, const tvenc_frame *frame)
{
    const struct rf *rf = carrier;
    copy_reach(rf, rf->history, sync_around(rf, frame->number, 0) - rf->reach);
    rf->sound_system->start_frame(rf->sound, frame);
}

static void remember(void *carrier, int16_t *const *lines, const struct line_time *time)
{
    const struct rf *rf = carrier;
    copy_reach(rf, rf->history, lines[0] + time->count - rf->reach);
}

static void filter_sidebands(const struct rf *rf, int16_t *const iq[2], int count)
{
    for (int i = 0; i < 2; i++)
        rf->plan->kernels->convolve(iq[i], rf->video - rf->reach, rf->taps[i], 2 * rf->reach,
                                    count);
}

static int16_t *const *modulate(void *carrier, int16_t *const *lines, const struct line_role *role,
                                const struct line_time *time)
{
    struct rf *rf = carrier;
    int16_t *first = rf->video - rf->reach;
    int count = whole_blocks(time->count);
    copy_reach(rf, first, rf->history);
    memcpy(rf->video, lines[0], (size_t)time->count * sizeof *rf->video);
    copy_reach(rf, rf->video + time->count, sync_around(rf, time->frame, time->line + 1));
    remember(rf, lines, time);
    carrier_guard_run(&rf->guard, rf->video, role, time);
    rf->plan->kernels->mix(first, (const int16_t *[]){first, first, first}, rf->gains, rf->blanking,
                           whole_blocks(time->count + 2 * rf->reach));

    filter_sidebands(rf, rf->vision_carrier.hz ? rf->vision : rf->lines, count);
    if (rf->vision_carrier.hz) {
        for (int i = 0; i < 2; i++)
            fill_row(rf->lines[i], 0, count, 0);
        tuned_carrier_add(&rf->vision_carrier, rf->lines, rf->vision, time);
    }
    if (!rf->plan->config.no_sound_carrier)
        rf->sound_system->add_line(rf->sound, rf->lines, time);
    return rf->lines;
}

static void describe_rf(const struct plan *plan, tvenc_info *info)
{
    info->rf_system = plan->rf_system->name;
    info->rf_offset_hz = plan->config.rf_offset_hz;
    info->rf_level = plan->config.rf_level;
    info->group_delay = plan->group_delay;
    memcpy(info->rf_band_hz, plan->rf_band_hz, sizeof info->rf_band_hz);
    info->rf_channel_hz[0] = -CHANNEL_BELOW_HZ;
    info->rf_channel_hz[1] = plan->rf_system->channel_hz - CHANNEL_BELOW_HZ;
}

const struct carriage rf_carriage = {
    .wires = {"I", "Q"},
    .swing_mv = FULL_SCALE_MV,
    .usual_type = TVENC_S16,
    .plan = rf_plan,
    .check_unused = rf_check_unused,
    .describe = describe_rf,
    .open = open_rf,
    .start_frame = start_frame,
    .remember = remember,
    .carry = modulate,
};
