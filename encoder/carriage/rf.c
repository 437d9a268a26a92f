#include "encoder/carriage/rf.h"

#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/design.h"
#include "filters/rows.h"

#define SOUND_SHARE 0.316 /* of the vision carrier's amplitude, for a tenth of its power */
/* Room above the peak carrier, for saturated colours and for the ringing of the sideband filter. */
#define HEADROOM 1.45
#define FULL_SCALE (1000 * UNITS_PER_MV)

static bool init_carrier(struct rf_carrier *carrier, struct pool *pool, const struct plan *plan,
                         int64_t hz)
{
    carrier->hz = hz;
    carrier->turns_per_sample = ratio_over(ratio_of(hz < 0 ? -hz : hz, 1), plan->rate_hz);
    uint32_t step = (uint32_t)llrint((double)hz / ratio_value(plan->rate_hz) * TURN);
    return oscillator_init(&carrier->oscillator, pool, plan->kernels, step,
                           whole_blocks(plan->max_line_samples));
}

/* A low-pass filter, moved up to the middle of the band. The carrier passes at exactly its level.
 */
static bool design_filter(struct rf *rf, struct pool *pool)
{
    const struct rf_system *system = rf->plan->rf_system;
    double rate = ratio_value(rf->plan->rate_hz);
    double low = -(system->vestige_hz + RF_SLOPE_HZ / 2) / rate,
           high = (system->video_hz + RF_SLOPE_HZ / 3) / rate;
    struct low_pass shape = {(high - low) / 2, rf->reach};
    size_t count = 2 * (size_t)rf->reach;
    double *weights = pool_array(pool, count, sizeof *weights), total = 0;
    for (int i = 0; i < 2; i++)
        rf->taps[i] = pool_array(pool, count, sizeof(int16_t));
    if (!weights || !rf->taps[0] || !rf->taps[1])
        return false;
    for (int t = 0; t < 2 * rf->reach; t++) {
        int age = rf->reach - t;
        weights[t] = low_pass_at(shape, age) * cos(PI * (low + high) * age) * (t > 0);
        total += weights[t];
    }
    round_taps_to_unity(rf->taps[0], weights, 2 * rf->reach);
    for (int t = 1, age = rf->reach - 1; t < 2 * rf->reach; t++, age--)
        rf->taps[1][t] =
            to_fixed(low_pass_at(shape, age) * sin(PI * (low + high) * age) / total, TAP_BITS);
    return true;
}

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

bool rf_init(struct rf *rf, struct pool *pool, const struct plan *plan,
             const struct sync_painter *sync)
{
    const struct rf_system *system = plan->rf_system;
    const struct levels *levels = plan->standard->composite_levels;
    double peak = FULL_SCALE / (HEADROOM + SOUND_SHARE * (system->deviation_hz > 0 ? 1 : 2));
    double per_mv = peak * (system->white - system->sync) / (levels->white - levels->sync);
    rf->plan = plan;
    rf->sync = sync;
    rf->reach = ceil_int(1.6 * ratio_value(plan->rate_hz) / RF_SLOPE_HZ);
    rf->gains[0] = to_fixed(per_mv / UNITS_PER_MV, TAP_BITS);
    rf->blanking = (int16_t)round_int(peak * system->sync - per_mv * levels->sync);

    int64_t offset = plan->config.rf_offset_hz;
    return allocate_rows(rf, pool) && design_filter(rf, pool) &&
           init_carrier(&rf->vision_carrier, pool, plan, offset) &&
           init_carrier(&rf->sound_carrier, pool, plan, offset + system->sound_hz) &&
           sound_carrier_init(&rf->sound, pool, plan, &rf->sound_carrier.oscillator,
                              peak * SOUND_SHARE);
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

void rf_start_frame(struct rf *rf, const tvenc_frame *frame)
{
    copy_reach(rf, rf->history, sync_around(rf, frame->number, 0) - rf->reach);
    sound_carrier_start(&rf->sound, frame);
}

void rf_remember(struct rf *rf, const int16_t *composite, const struct line_time *time)
{
    copy_reach(rf, rf->history, composite + time->count - rf->reach);
}

static void filter_sidebands(const struct rf *rf, int16_t *const iq[2], int count)
{
    for (int i = 0; i < 2; i++)
        rf->plan->kernels->convolve(iq[i], rf->video - rf->reach, rf->taps[i], 2 * rf->reach,
                                    count);
}

/* Each line starts at the carrier's exact phase, so that it never drifts. */
static void add_carrier(const struct rf *rf, const struct rf_carrier *carrier,
                        int16_t *const rows[2], const struct line_time *time)
{
    static const double TO_I[2][2] = {{0, 0.9999}, {-0.9999, 0}},
                        TO_Q[2][2] = {{0.9999, 0}, {0, 0.9999}};
    tvenc_ratio rate = carrier->turns_per_sample;
    double turns = ratio_is_valid(rate)
                       ? (double)ratio_scale(time->first_sample, rate).remainder / (double)rate.den
                       : 0;
    struct rotation start = oscillator_rotation(
        &carrier->oscillator, (uint32_t)llrint((carrier->hz < 0 ? -turns : turns) * TURN));
    for (int i = 0; i < 2; i++)
        oscillator_modulate(&carrier->oscillator, start, rf->lines[i], (const int16_t *const *)rows,
                            i ? TO_Q : TO_I, 0, whole_blocks(time->count));
}

int16_t *const *rf_modulate(struct rf *rf, const int16_t *composite, const struct line_time *time)
{
    int16_t *first = rf->video - rf->reach;
    int count = whole_blocks(time->count);
    copy_reach(rf, first, rf->history);
    memcpy(rf->video, composite, (size_t)time->count * sizeof *composite);
    copy_reach(rf, rf->video + time->count, sync_around(rf, time->frame, time->line + 1));
    rf_remember(rf, composite, time);
    rf->plan->kernels->mix(first, (const int16_t *[]){first, first, first}, rf->gains, rf->blanking,
                           whole_blocks(time->count + 2 * rf->reach));

    filter_sidebands(rf, rf->vision_carrier.hz ? rf->vision : rf->lines, count);
    if (rf->vision_carrier.hz) {
        for (int i = 0; i < 2; i++)
            fill_row(rf->lines[i], 0, count, 0);
        add_carrier(rf, &rf->vision_carrier, rf->vision, time);
    }
    if (!rf->plan->config.no_sound_carrier) {
        sound_carrier_make_line(&rf->sound, time);
        add_carrier(rf, &rf->sound_carrier, rf->sound.rows, time);
    }
    return rf->lines;
}
