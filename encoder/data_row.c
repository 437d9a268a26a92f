#include "encoder/data_row.h"

#include "encoder/errors.h"
#include "encoder/ratio.h"
#include "filters/numbers.h"

void data_resampler_release(struct data_resampler *resampler)
{
    pool_release(&resampler->pool);
    resampler->count = 0;
}

static bool learn_layout(struct data_resampler *resampler, struct known_layout *known,
                         struct data_layout layout)
{
    const struct plan *plan = resampler->plan;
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
    if (!horizontal_filter_init(&known->filter, &resampler->pool, &spec))
        return false;
    known->layout = layout;
    known->values = pool_row(&resampler->pool, layout.count, known->filter.margin);
    known->samples = pool_row(&resampler->pool, spec.count, 0);
    return known->values && known->samples;
}

static struct known_layout *find_layout(struct data_resampler *resampler, struct data_layout layout)
{
    for (int i = 0; i < resampler->count; i++) {
        const struct data_layout *other = &resampler->known[i].layout;
        if (other->start_us == layout.start_us && other->rate_hz == layout.rate_hz &&
            other->count == layout.count)
            return &resampler->known[i];
    }
    if (resampler->count == DATA_ROW_LAYOUTS)
        data_resampler_release(resampler);
    if (!learn_layout(resampler, &resampler->known[resampler->count], layout))
        return NULL;
    return &resampler->known[resampler->count++];
}

const int16_t *data_resample(struct data_resampler *resampler, const tvenc_line *data, int phase)
{
    struct known_layout *known =
        find_layout(resampler, (struct data_layout){data->start_us, data->rate_hz, data->count});
    if (!known)
        return NULL;
    for (int i = 0; i < data->count; i++)
        known->values[i] =
            (int16_t)round_int(clamp_double(data->mv[i] * UNITS_PER_MV, -INT16_MAX, INT16_MAX));
    horizontal_filter_run(&known->filter, resampler->plan->kernels, known->samples, known->values,
                          phase);
    return known->samples;
}

static tvenc_status check_line(const tvenc_line *line, const struct plan *plan,
                               const struct line_role *roles, tvenc_error *error)
{
    TRY(check_range(error, "a data line's number", line->line, 1, plan->raster.lines));
    TRY(check_range(error, "a data line's count", line->count, 1, MAX_DATA_VALUES));
    TRY(check_range(error, "a data line's rate, in Hz,", line->rate_hz, 1e5, TVENC_MAX_RATE_HZ));
    TRY(check_range(error, "a data line's start, in us,", line->start_us, 0,
                    1e6 / ratio_value(plan->line_rate_hz)));
    const struct line_role *role = &roles[line->line - 1];
    if (role->pulses[0] != PULSE_SYNC || role->pulses[1] != PULSE_NONE)
        return refuse(error, "line %d is part of the field sync, and cannot carry data",
                      line->line);
    return line->mv ? TVENC_OK : refuse(error, "the values of line %d are NULL", line->line);
}

tvenc_status data_lines_accept(tvenc_line lines[TVENC_MAX_DATA_LINES], const tvenc_frame *frame,
                               const struct plan *plan, const struct line_role *roles,
                               tvenc_error *error)
{
    TRY(check_range(error, "the number of data lines", (double)frame->line_count, 0,
                    TVENC_MAX_DATA_LINES));
    if (frame->line_count && plan_is_dvi(plan))
        return refuse(error, "dvi has no room for data lines");
    /* The caller's own size says how far apart they lie. */
    const char *original = (const char *)frame->lines;
    for (size_t i = 0; i < frame->line_count; original += lines[i++].size) {
        TRY(copy_sized(&lines[i], sizeof lines[i], original, "data line", error));
        TRY(check_line(&lines[i], plan, roles, error));
        for (size_t earlier = 0; earlier < i; earlier++)
            if (lines[earlier].line == lines[i].line)
                return refuse(error, "line %d is given data twice", lines[i].line);
    }
    return TVENC_OK;
}
