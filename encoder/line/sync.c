#include "encoder/line/sync.h"

#include "base/numbers.h"
#include "filters/rows.h"

static void add_step(struct sync_painter *painter, enum pulse pulse, double start_clocks,
                     double end_clocks, double height_mv)
{
    painter->steps[pulse][painter->step_counts[pulse]++] =
        (struct sync_step){timeline_position(painter->plan, start_clocks),
                           timeline_position(painter->plan, end_clocks), in_units(height_mv)};
}

/* In two halves, since a whole range can be too tall for one step. */
static void add_logic_pulse(struct sync_painter *painter, enum pulse pulse, double start_clocks,
                            double end_clocks, const struct channel *channel)
{
    for (int half = 0; half < 2; half++)
        add_step(painter, pulse, start_clocks, end_clocks,
                 (channel->levels.sync - channel->levels.black) / 2);
}

static void add_composite_pulse(struct sync_painter *painter, enum pulse pulse, double start_clocks,
                                double end_clocks, const struct channel *channel)
{
    if (is_logic(channel->kind))
        add_logic_pulse(painter, pulse, start_clocks, end_clocks, channel);
    else
        add_step(painter, pulse, start_clocks, end_clocks, channel->levels.sync);
}

static void add_composite_sync(struct sync_painter *painter, const struct channel *channel)
{
    const struct raster *raster = &painter->plan->raster;
    for (enum pulse pulse = PULSE_SYNC; pulse < PULSE_KINDS; pulse++) {
        double width = pulse == PULSE_EQUALISING ? raster->equalising_clocks : raster->sync_clocks;
        if (raster->tri_level && !is_logic(channel->kind)) {
            add_step(painter, pulse, -width, 0, channel->levels.sync);
            add_step(painter, pulse, 0, width, -channel->levels.sync);
        } else if (raster->tri_level || pulse != PULSE_BROAD) {
            add_composite_pulse(painter, pulse, 0, width, channel);
        }
    }
    add_composite_pulse(painter, PULSE_BROAD, raster->broad_start, raster->broad_end, channel);
}

static enum pulse pulse_in(const struct sync_painter *painter, int line, int half)
{
    const struct line_role *role = &painter->roles[line];
    if (painter->role == SYNC_HORIZONTAL)
        return half ? PULSE_NONE : PULSE_SYNC;
    if (painter->role == SYNC_VERTICAL)
        return is_in_vertical_sync(&painter->plan->raster, role, half) ? PULSE_BROAD : PULSE_NONE;
    return role->pulses[half];
}

/* The neighbouring lines take part, since edges reach across 0H. */
void sync_paint(const struct sync_painter *painter, const struct line_time *time, int16_t *samples)
{
    if (painter->train.period > 0)
        pulse_train_paint(&painter->train, painter->plan, painter->edge, time, samples);
    int lines = painter->plan->raster.lines;
    int neighbours[3] = {(time->line ? time->line : lines) - 1, time->line,
                         time->line + 1 < lines ? time->line + 1 : 0};
    int earliest = -(painter->edge->reach + 1) * SUBSAMPLES;
    int latest = time->count * SUBSAMPLES - earliest;

    for (int slot = 0; slot < SYNC_SLOTS; slot++) {
        enum pulse pulse = pulse_in(painter, neighbours[slot / 2], slot % 2);
        int origin = painter->slot_starts[slot] - time->phase;
        for (int i = 0; i < painter->step_counts[pulse]; i++) {
            const struct sync_step *step = &painter->steps[pulse][i];
            int start = max_int(origin + step->start, earliest);
            /* Vertical sync runs on into the next slot, with no gap left by rounding. */
            int end = min_int(painter->role == SYNC_VERTICAL
                                  ? painter->slot_starts[slot + 1] - time->phase
                                  : origin + step->end,
                              latest);
            if (start < end)
                edge_add_pulse(painter->edge, painter->plan->kernels, samples, start, end,
                               step->height);
        }
    }
}

static bool is_usual(const struct sync_painter *painter, int line)
{
    if (line == 0 || line + 1 == painter->plan->raster.lines)
        return false;
    for (const struct line_role *role = painter->roles + line - 1;
         role <= painter->roles + line + 1; role++)
        if (!has_only_line_sync(role))
            return false;
    return true;
}

static bool draw_usual(struct sync_painter *painter, struct pool *pool)
{
    const struct plan *plan = painter->plan;
    int line = 0;
    while (line < plan->raster.lines && !is_usual(painter, line))
        line++;
    if (line == plan->raster.lines)
        return true;
    struct line_time time = timeline_locate(plan, 0, line);
    int16_t *row = painter->usual = pool_row(pool, time.count, 3 * painter->edge->width);
    if (!row)
        return false;
    sync_paint(painter, &time, row);
    int head = time.count / 2, tail = head;
    while (head > 0 && row[head - 1] == 0)
        head--;
    while (tail < time.count && row[tail] == 0)
        tail++;
    painter->usual_head = head;
    painter->usual_tail = time.count - tail;
    return true;
}

bool sync_painter_init(struct sync_painter *painter, struct pool *pool, const struct plan *plan,
                       const struct channel *channel, const struct line_role *roles,
                       const struct edge *edge)
{
    const struct raster *raster = &plan->raster;
    *painter =
        (struct sync_painter){plan, roles, edge, channel->sync, pulse_train_of(plan, channel)};
    for (int slot = 0; slot < COUNT_OF(painter->slot_starts); slot++)
        painter->slot_starts[slot] = timeline_position(plan, (slot - 2) * raster->clocks / 2.0);

    if (channel->sync == SYNC_COMPOSITE)
        add_composite_sync(painter, channel);
    else if (channel->sync == SYNC_HORIZONTAL)
        add_logic_pulse(painter, PULSE_SYNC, 0, raster->hsync_clocks, channel);
    else if (channel->sync == SYNC_VERTICAL)
        add_logic_pulse(painter, PULSE_BROAD, 0, raster->clocks / 2.0, channel);
    bool repeats = plan->samples_per_line.den == 1 && channel->sync == SYNC_COMPOSITE &&
                   !is_logic(channel->kind);
    return !repeats || draw_usual(painter, pool);
}

void sync_paint_line(const struct sync_painter *painter, const struct line_time *time,
                     int16_t *samples)
{
    if (painter->usual && is_usual(painter, time->line)) {
        int tail = time->count - painter->usual_tail;
        add_row(samples, painter->usual, painter->usual_head);
        add_row(samples + tail, painter->usual + tail, painter->usual_tail);
    } else if (painter->role != SYNC_NONE) {
        sync_paint(painter, time, samples);
    }
}
