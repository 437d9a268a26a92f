#include "encoder/data/row.h"

#include "base/ratio.h"

bool data_row_init(struct data_row *row, struct pool *pool, const struct plan *plan,
                   struct data_layout layout)
{
    struct horizontal_spec spec = {
        .width = layout.count,
        .count = whole_blocks(plan->max_line_samples),
        .origin = -layout.start_us * layout.rate_hz / 1e6,
        .step = layout.rate_hz / ratio_value(plan->rate_hz),
        .bandwidth = FULL_BANDWIDTH,
        .phased = plan->samples_per_line.den > 1,
        .black_left = true,
        .black_right = true,
    };
    if (!horizontal_filter_init(&row->filter, pool, &spec))
        return false;
    row->layout = layout;
    row->values = pool_row(pool, layout.count, row->filter.margin);
    row->samples = pool_row(pool, spec.count, 0);
    return row->values && row->samples;
}

bool data_row_init_drawn(struct data_row *row, struct pool *pool, const struct plan *plan,
                         double (*mv_at)(double us, const void *context), const void *context)
{
    /* A row that must be read between its values is read more truly if they are close. */
    int density = plan->samples_per_line.den > 1 ? 2 : 1;
    double rate_hz = density * ratio_value(plan->rate_hz);
    if (!data_row_init(row, pool, plan,
                       (struct data_layout){0, rate_hz, density * plan->max_line_samples}))
        return false;
    for (int i = 0; i < row->layout.count; i++)
        row->values[i] = in_units(mv_at(i * 1e6 / rate_hz, context));
    return true;
}

const int16_t *data_row_samples(const struct data_row *row, const struct plan *plan, int phase)
{
    horizontal_filter_run(&row->filter, plan->kernels, row->samples, row->values, phase);
    return row->samples;
}
