#include "encoder/colour/subcarrier.h"

#include "base/numbers.h"
#include "base/ratio.h"

/* Over a longer sequence than PAL's, the rounding of FSCI would add up to a visible step. */
enum { MAX_LOCK_FRAMES = 4 };

static tvenc_ratio cycles_per_line(const struct plan *plan)
{
    tvenc_ratio cycles = ratio_over(plan->colour->subcarrier_hz, plan->line_rate_hz);
    if (!plan->config.no_dot_crawl)
        return cycles;
    struct quotient per_frame = ratio_scale(plan->raster.lines, cycles);
    return ratio_of(per_frame.whole + (per_frame.remainder > 0), plan->raster.lines);
}

static int sequence_frames(const struct plan *plan, tvenc_ratio cycles)
{
    int64_t frames = ratio_times(cycles, ratio_of(plan->raster.lines, 1)).den;
    bool switch_flips = plan->colour->encoding == COLOUR_PAL && frames * plan->raster.lines % 2;
    return (int)(switch_flips ? 2 * frames : frames);
}

bool subcarrier_init(struct subcarrier *subcarrier, struct pool *pool, const struct plan *plan,
                     int margin)
{
    tvenc_ratio cycles = cycles_per_line(plan);
    double exact_fsci = TURN * ratio_value(cycles) / ratio_value(plan->samples_per_line);
    int frames = sequence_frames(plan, cycles), count = plan->max_line_samples + margin;
    *subcarrier = (struct subcarrier){
        .plan = plan,
        .cycles_per_line = cycles,
        .fsci = plan->config.fsci ? plan->config.fsci : (uint32_t)llrint(exact_fsci),
        .sequence_frames = frames,
        .lock_frames = frames <= MAX_LOCK_FRAMES ? frames : 1,
    };
    return oscillator_init(&subcarrier->oscillator, pool, plan->kernels, subcarrier->fsci, count);
}

/* What to add to n * FSCI so that the first sample of `frame` has the exact phase. */
static uint32_t lock_offset(const struct subcarrier *subcarrier, int64_t frame)
{
    struct line_time start = timeline_locate(subcarrier->plan, frame, 0);
    tvenc_ratio cycles = subcarrier->cycles_per_line;
    double turns = (double)ratio_scale(start.lines_before, cycles).remainder / (double)cycles.den +
                   start.lateness * subcarrier->fsci / TURN;
    return (uint32_t)llrint(turns * TURN) - (uint32_t)start.first_sample * subcarrier->fsci;
}

void subcarrier_at(struct subcarrier *subcarrier, const struct line_time *time,
                   struct carrier_line *line)
{
    const struct plan *plan = subcarrier->plan;
    if (!plan->config.free_run && time->frame != subcarrier->locked_frame) {
        subcarrier->locked_frame = time->frame;
        subcarrier->locked_offset =
            lock_offset(subcarrier, time->frame - time->frame % subcarrier->lock_frames);
    }
    uint32_t phase = (uint32_t)time->first_sample * subcarrier->fsci + subcarrier->locked_offset;
    bool flipped = plan->colour->encoding == COLOUR_PAL && time->lines_before % 2;
    *line =
        (struct carrier_line){oscillator_rotation(&subcarrier->oscillator, phase),
                              flipped ? -plan->colour->first_switch : plan->colour->first_switch};
}

void subcarrier_modulate(const struct subcarrier *subcarrier, const struct carrier_line *line,
                         int16_t *samples, const int16_t *const rows[2], const double to_uv[2][2],
                         int first, int count)
{
    const double switched[2][2] = {{to_uv[0][0], to_uv[0][1] * line->v_sign},
                                   {to_uv[1][0], to_uv[1][1] * line->v_sign}};
    oscillator_modulate(&subcarrier->oscillator, line->start, samples, rows, switched, first,
                        count);
}
