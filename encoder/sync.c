#include "encoder/sync.h"

#include "filters/numbers.h"
#include "filters/rows.h"

static void add_step(struct sync_painter *painter, enum pulse pulse, double start_clocks,
                     double end_clocks, double height_mv)
{
    painter->steps[pulse][painter->step_counts[pulse]++] = (struct sync_step){
        timeline_position(painter->plan, start_clocks),
        timeline_position(painter->plan, end_clocks), (int16_t)round_int(height_mv * UNITS_PER_MV)};
}

void sync_painter_init(struct sync_painter *painter, const struct plan *plan,
                       const struct channel *channel, const struct line_role *roles,
                       const struct edge *edge)
{
    const struct raster *raster = &plan->raster;
    *painter = (struct sync_painter){.plan = plan, .roles = roles, .edge = edge};
    for (int slot = 0; slot < COUNT_OF(painter->slot_starts); slot++)
        painter->slot_starts[slot] = timeline_position(plan, (slot - 2) * raster->clocks / 2.0);
    if (channel->kind->sync == SYNC_NONE)
        return;

    double tip_mv = channel->levels.sync;
    add_step(painter, PULSE_SYNC, 0, raster->sync_clocks, tip_mv);
    add_step(painter, PULSE_EQUALISING, 0, raster->equalising_clocks, tip_mv);
    add_step(painter, PULSE_BROAD, raster->broad_start, raster->broad_end, tip_mv);
}

/* The neighbouring lines take part, since edges reach across 0H. */
void sync_paint(const struct sync_painter *painter, const struct line_time *time, int16_t *samples)
{
    int lines = painter->plan->raster.lines;
    int neighbours[3] = {(time->line ? time->line : lines) - 1, time->line,
                         time->line + 1 < lines ? time->line + 1 : 0};
    int earliest = -(painter->edge->reach + 1) * SUBSAMPLES;
    int latest = time->count * SUBSAMPLES - earliest;

    for (int slot = 0; slot < COUNT_OF(painter->slot_starts); slot++) {
        enum pulse pulse = painter->roles[neighbours[slot / 2]].pulses[slot % 2];
        int origin = painter->slot_starts[slot] - time->phase;
        for (int i = 0; i < painter->step_counts[pulse]; i++) {
            const struct sync_step *step = &painter->steps[pulse][i];
            int start = max_int(origin + step->start, earliest);
            int end = min_int(origin + step->end, latest);
            if (start < end)
                edge_add_pulse(painter->edge, painter->plan->kernels, samples, start, end,
                               step->height);
        }
    }
}
