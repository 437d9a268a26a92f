#include "encoder/colour/burst.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/rows.h"

#define RISE_US 0.3
enum { ENVELOPE_HEIGHT = 1 << 14 };

bool burst_init(struct burst *burst, struct pool *pool, const struct plan *plan)
{
    const struct colour_system *colour = plan->colour;
    double samples_per_us = ratio_value(plan->rate_hz) / 1e6;
    double end_us =
        colour->burst_start_us + colour->burst_cycles * 1e6 / ratio_value(colour->subcarrier_hz);
    *burst = (struct burst){
        .plan = plan,
        .start = timeline_position_us(plan, colour->burst_start_us),
        .end = timeline_position_us(plan, end_us),
        .envelope_phase = -1,
    };
    if (!edge_init(&burst->edge, pool, RISE_US * samples_per_us))
        return false;
    burst->first = burst->start / SUBSAMPLES - burst->edge.reach - 1;
    burst->count = whole_blocks(burst->end / SUBSAMPLES + burst->edge.reach + 1 - burst->first);
    burst->envelope = pool_row(pool, burst->first + burst->count, burst->edge.width);
    return burst->envelope;
}

bool burst_is_on_line(const struct plan *plan, const struct line_role *role,
                      const struct line_time *time)
{
    int line = (int)(time->frame % 2) * plan->raster.lines + time->line + 1;
    bool has_usual_lines = plan->raster.lines == plan->standard->raster->lines;
    for (int i = 0; i < COUNT_OF(plan->colour->gaps) && has_usual_lines; i++)
        if (line >= plan->colour->gaps[i].first_line && line <= plan->colour->gaps[i].last_line)
            return false;
    return role->pulses[0] == PULSE_SYNC;
}

void burst_paint(struct burst *burst, const struct subcarrier *subcarrier,
                 const struct carrier_line *carrier, const struct line_time *time,
                 double peak_to_peak_mv, int16_t *samples)
{
    if (time->phase != burst->envelope_phase) {
        burst->envelope_phase = time->phase;
        fill_row(burst->envelope, burst->first, burst->first + burst->count, 0);
        edge_add_pulse(&burst->edge, burst->plan->kernels, burst->envelope,
                       burst->start - time->phase, burst->end - time->phase, ENVELOPE_HEIGHT);
    }
    /* NTSC's burst lies at 180 degrees, and PAL's at 135 before the V switch. */
    double size = peak_to_peak_mv / 2 * UNITS_PER_MV / ENVELOPE_HEIGHT;
    bool swings = burst->plan->colour->encoding == COLOUR_PAL;
    const double to_uv[2][2] = {{swings ? -size / sqrt(2) : -size, swings ? size / sqrt(2) : 0}};
    const int16_t *envelope = burst->envelope + burst->first;
    subcarrier_modulate(subcarrier, carrier, samples, (const int16_t *[]){envelope, envelope},
                        to_uv, burst->first, burst->count);
}
