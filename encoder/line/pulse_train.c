#include "encoder/line/pulse_train.h"

#include "base/ratio.h"
#include "filters/rows.h"

/* No register holds the widths of a graphics card's syncs, so these are usual ones. */
#define INPUT_HSYNC_SHARE 0.08
enum { INPUT_VSYNC_LINES = 2 };

struct pulse_train pulse_train_of(const struct plan *plan, const struct channel *channel)
{
    const struct raster *raster = &plan->raster;
    const struct field_sync *sync = &raster->field_sync;
    double field = (double)raster->lines * raster->clocks / raster->fields;
    double line = plan->config.input_field_lines > 0 ? field / plan->config.input_field_lines
                                                     : raster->clocks;
    double tv_start = (double)sync->first_broad_slot[0] * raster->clocks / sync->slots_per_line;
    double input_start =
        tv_start - plan->config.input_vsync_us * ratio_value(plan->pixel_clock_hz) / 1e6;
    int16_t half = in_units((channel->levels.sync - channel->levels.black) / 2);
    switch (channel->sync) {
    case SYNC_SECOND_FIELD:
        return (struct pulse_train){2 * field, tv_start + field, field * (raster->fields - 1),
                                    half};
    case SYNC_INPUT_HORIZONTAL:
        return (struct pulse_train){line, input_start, INPUT_HSYNC_SHARE * line, half};
    case SYNC_INPUT_VERTICAL:
        return (struct pulse_train){field, input_start, INPUT_VSYNC_LINES * line, half};
    default:
        return (struct pulse_train){0};
    }
}

/* Trains repeat within two frames, and counting no further keeps their times exact. */
void pulse_train_paint(const struct pulse_train *train, const struct plan *plan,
                       const struct edge *edge, const struct line_time *time, int16_t *samples)
{
    const struct raster *raster = &plan->raster;
    double per_clock = plan->samples_per_clock * SUBSAMPLES,
           margin = (edge->reach + 1) * SUBSAMPLES;
    double first =
        train->start - (double)(time->lines_before % (2 * raster->lines)) * raster->clocks;
    for (int n = floor_int(-first / train->period) - 1;; n++) {
        double start = (first + n * train->period) * per_clock - time->phase;
        double end = fmin(start + train->width * per_clock, time->count * SUBSAMPLES + margin);
        if (start >= end)
            return;
        /* In two halves, since a whole range can be too tall for one step. */
        for (int half = 0; half < 2 && end > 1 - margin; half++)
            edge_add_pulse(edge, plan->kernels, samples, round_int(fmax(start, -margin)),
                           round_int(end), train->half_height);
    }
}
