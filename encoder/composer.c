#include "encoder/composer.h"

#include "encoder/ratio.h"
#include "filters/numbers.h"
#include "filters/rows.h"

static int16_t in_units(double mv)
{
    return (int16_t)round_int(mv * UNITS_PER_MV);
}

static void init_scaler(struct composer *composer)
{
    const struct plan *plan = composer->plan;
    int reach = composer->blanking_edge.reach + 1;
    int start = floor_int(plan->raster.active_start * plan->samples_per_clock) - reach;
    int end = ceil_int(plan->raster.active_end * plan->samples_per_clock) + reach;
    int first = max_int(start, 0) / BLOCK * BLOCK;
    scaler_init(&composer->scaler, plan, first, whole_blocks(end - first));
}

bool composer_init(struct composer *composer, struct pool *pool, const struct plan *plan)
{
    const struct raster *raster = &plan->raster;
    composer->plan = composer->data.plan = plan;
    composer->roles = pool_array(pool, (size_t)raster->lines, sizeof *composer->roles);
    if (!composer->roles ||
        !edge_init(&composer->sync_edge, pool,
                   raster->sync_rise_clocks * plan->samples_per_clock) ||
        !edge_init(&composer->blanking_edge, pool,
                   raster->blanking_rise_clocks * plan->samples_per_clock))
        return false;
    raster_assign_roles(raster, composer->roles);
    init_scaler(composer);

    int margin = 3 * max_int(composer->sync_edge.width, composer->blanking_edge.width) + BLOCK;
    for (int c = 0; c < plan->channel_count; c++) {
        const struct channel *channel = &plan->channels[c];
        sync_painter_init(&composer->channels[c].sync, plan, channel, composer->roles,
                          &composer->sync_edge);
        if (!channel->kind->centred)
            composer->channels[c].black = in_units(channel->levels.black);
        composer->lines[c] = pool_row(pool, plan->max_line_samples, margin);
        if (!composer->lines[c])
            return false;
    }
    return !plan->colour || (subcarrier_init(&composer->subcarrier, pool, plan, margin) &&
                             burst_init(&composer->burst, pool, plan));
}

void composer_release(struct composer *composer)
{
    scaler_release(&composer->scaler);
    data_resampler_release(&composer->data);
}

static void set_gains(struct composed_channel *composed, const struct channel *channel,
                      tvenc_matrix matrix, tvenc_matrix source_matrix)
{
    double swing = (channel->levels.white - channel->levels.black) * UNITS_PER_MV;
    struct triple baseband = component_from_ycbcr(channel->kind->component, matrix, source_matrix);
    struct triple u = component_from_ycbcr(COMPONENT_U, matrix, source_matrix);
    struct triple v = component_from_ycbcr(COMPONENT_V, matrix, source_matrix);

    composed->gains[PLANE_Y] = to_fixed(baseband.of[PLANE_Y] * swing / LUMA_ONE, TAP_BITS);
    for (int plane = PLANE_CB; plane <= PLANE_CR; plane++) {
        composed->gains[plane] = to_fixed(baseband.of[plane] * swing / CHROMA_ONE, TAP_BITS);
        composed->to_uv[plane - PLANE_CB][0] = u.of[plane] * swing / CHROMA_ONE;
        composed->to_uv[plane - PLANE_CB][1] = v.of[plane] * swing / CHROMA_ONE;
    }
}

bool composer_show(struct composer *composer, const tvenc_picture *picture, int field)
{
    const struct plan *plan = composer->plan;
    composer->has_picture = picture;
    if (!picture)
        return true;
    tvenc_matrix matrix = plan->standard->matrix;
    for (int c = 0; c < plan->channel_count; c++)
        set_gains(&composer->channels[c], &plan->channels[c], matrix,
                  picture->model == TVENC_YCBCR ? picture->matrix : matrix);
    return scaler_start(&composer->scaler, picture, field);
}

static void paint_picture(const struct composer *composer, int c,
                          const struct carrier_line *carrier)
{
    const struct composed_channel *channel = &composer->channels[c];
    const int16_t *const *planes = composer->scaler.lines[c];
    int first = composer->scaler.first_sample, count = composer->scaler.sample_count;

    composer->plan->kernels->mix(composer->lines[c] + first, planes, channel->gains, channel->black,
                                 count);
    /* Colours outside the RGB cube would dip towards sync, or pass white. */
    if (is_primary(composer->plan->channels[c].kind))
        composer->plan->kernels->contrast(composer->lines[c] + first, 0, 0,
                                          in_units(composer->plan->channels[c].levels.white),
                                          count);
    if (composer->plan->channels[c].subcarrier)
        subcarrier_modulate(&composer->subcarrier, carrier, composer->lines[c], planes + PLANE_CB,
                            channel->to_uv, first, count);
}

static void paint_active_line(struct composer *composer, const struct line_role *role,
                              const struct line_time *time, const struct carrier_line *carrier)
{
    const struct plan *plan = composer->plan;
    struct scaler *scaler = &composer->scaler;
    bool lit = composer->has_picture && scaler_make_lines(scaler, role->row, time->phase);
    int start = timeline_position(plan, role->active_start) - time->phase;
    int end = timeline_position(plan, role->active_end) - time->phase;

    for (int c = 0; c < plan->channel_count; c++) {
        if (is_logic(plan->channels[c].kind))
            continue;
        if (lit)
            paint_picture(composer, c, carrier);
        else
            fill_row(composer->lines[c] + scaler->first_sample, 0, scaler->sample_count,
                     composer->channels[c].black);
        edge_gate(&composer->blanking_edge, plan->kernels, composer->lines[c], time->count, start,
                  end);
    }
}

static bool overlaps_picture(const struct plan *plan, const struct line_role *role,
                             const tvenc_line *data)
{
    double clocks_per_us = ratio_value(plan->pixel_clock_hz) / 1e6;
    double end_us = data->start_us + data->count * 1e6 / data->rate_hz;
    return end_us * clocks_per_us > role->active_start &&
           data->start_us * clocks_per_us < role->active_end;
}

static bool add_data(struct composer *composer, const struct line_time *time,
                     const tvenc_line *data)
{
    const struct plan *plan = composer->plan;
    const int16_t *samples = data_resample(&composer->data, data, time->phase);
    for (int c = 0; samples && c < plan->channel_count; c++) {
        const struct channel_kind *kind = plan->channels[c].kind;
        if (kind->component == COMPONENT_LUMA || is_primary(kind))
            plan->kernels->add_scaled(composer->lines[c], samples, INT16_MAX,
                                      whole_blocks(time->count));
    }
    return samples;
}

bool composer_make_line(struct composer *composer, const struct line_time *time,
                        const tvenc_line *data)
{
    const struct plan *plan = composer->plan;
    const struct line_role *role = &composer->roles[time->line];
    struct carrier_line carrier = {0};
    if (plan->colour)
        carrier = subcarrier_at(&composer->subcarrier, time);

    bool is_active = role->row != NO_ROW && !(data && overlaps_picture(plan, role, data));
    if (is_active)
        paint_active_line(composer, role, time, &carrier);
    for (int c = 0; c < plan->channel_count; c++) {
        const struct channel *channel = &plan->channels[c];
        if (is_logic(channel->kind))
            fill_row(composer->lines[c], 0, time->count, composer->channels[c].black);
        else if (!is_active)
            fill_row(composer->lines[c], 0, time->count, 0);
        sync_paint(&composer->channels[c].sync, time, composer->lines[c]);
        if (channel->subcarrier && burst_is_on_line(plan, role, time))
            burst_paint(&composer->burst, &composer->subcarrier, &carrier, time,
                        channel->levels.burst_peak_to_peak, composer->lines[c]);
    }
    return !data || add_data(composer, time, data);
}
