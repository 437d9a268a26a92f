#include "encoder/line/composer.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/rows.h"

static void init_scaler(struct composer *composer)
{
    const struct plan *plan = composer->plan;
    int reach = composer->blanking_edge.reach + 1;
    int start = floor_int(plan->raster.active_start * plan->samples_per_clock) - reach;
    int end = ceil_int(plan->raster.active_end * plan->samples_per_clock) + reach;
    int first = max_int(start, 0) / BLOCK * BLOCK;
    scaler_init(&composer->scaler, plan, first, whole_blocks(end - first));
}

static bool init_colour(struct composer *composer, struct pool *pool, int margin)
{
    const struct plan *plan = composer->plan;
    if (plan_is_secam(plan))
        return secam_init(&composer->secam, pool, plan, &composer->blanking_edge, margin);
    return !plan->colour || (subcarrier_init(&composer->subcarrier, pool, plan, margin) &&
                             burst_init(&composer->burst, pool, plan));
}

bool composer_init(struct composer *composer, struct pool *pool, const struct plan *plan)
{
    const struct raster *raster = &plan->raster;
    composer->plan = composer->caller_lines.plan = plan;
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
    return init_colour(composer, pool, margin) && services_init(&composer->services, pool, plan);
}

void composer_release(struct composer *composer)
{
    scaler_release(&composer->scaler);
    caller_lines_release(&composer->caller_lines);
}

static enum component baseband_component(const struct plan *plan, const struct channel_kind *kind)
{
    if (!plan->config.mono)
        return kind->component;
    return carries_picture(kind) ? COMPONENT_LUMA : COMPONENT_NONE;
}

static void set_gains(struct composer *composer, int c)
{
    const struct plan *plan = composer->plan;
    const struct channel *channel = &plan->channels[c];
    struct composed_channel *composed = &composer->channels[c];
    tvenc_matrix matrix = plan->standard->matrix, source_matrix = composer->source_matrix;
    double swing = (channel->levels.white - channel->levels.black) * UNITS_PER_MV;
    struct triple baseband =
        component_from_ycbcr(baseband_component(plan, channel->kind), matrix, source_matrix);
    struct triple u = component_from_ycbcr(COMPONENT_U, matrix, source_matrix);
    struct triple v = component_from_ycbcr(COMPONENT_V, matrix, source_matrix);

    composed->gains[PLANE_Y] = to_fixed(baseband.of[PLANE_Y] * swing / LUMA_ONE, TAP_BITS);
    for (int plane = PLANE_CB; plane <= PLANE_CR; plane++) {
        composed->gains[plane] = to_fixed(baseband.of[plane] * swing / CHROMA_ONE, TAP_BITS);
        composed->to_uv[plane - PLANE_CB][0] = u.of[plane] * swing / CHROMA_ONE;
        composed->to_uv[plane - PLANE_CB][1] = v.of[plane] * swing / CHROMA_ONE;
    }
    const int16_t *gains = composed->gains;
    composed->lone_plane = -1;
    for (int plane = 0; plane < PLANES; plane++)
        if (gains[plane] > 0 && gains[(plane + 1) % PLANES] == 0 &&
            gains[(plane + 2) % PLANES] == 0)
            composed->lone_plane = plane;
}

bool composer_show(struct composer *composer, const tvenc_picture *picture, int field)
{
    const struct plan *plan = composer->plan;
    composer->has_picture = picture;
    if (!picture)
        return true;
    composer->source_matrix =
        picture->model == TVENC_YCBCR ? picture->matrix : plan->standard->matrix;
    for (int c = 0; c < plan->channel_count; c++)
        set_gains(composer, c);
    return scaler_start(&composer->scaler, picture, field);
}

static bool has_quadrature(const struct plan *plan, int c)
{
    return plan->channels[c].subcarrier && !plan_is_secam(plan);
}

static void add_line(struct composer *composer, int c, const int16_t *samples,
                     const struct line_time *time)
{
    composer->plan->kernels->add_scaled(composer->lines[c], samples, INT16_MAX,
                                        whole_blocks(time->count));
}

static void add_secam_chroma(struct composer *composer, const struct line_time *time)
{
    for (int c = 0; c < composer->plan->channel_count; c++)
        if (composer->plan->channels[c].subcarrier)
            add_line(composer, c, composer->secam.chroma, time);
}

static void paint_secam(struct composer *composer, const struct line_role *role,
                        const struct line_time *time, bool lit)
{
    const struct scaler *scaler = &composer->scaler;
    struct secam_picture picture = {NULL, composer->source_matrix, scaler->first_sample,
                                    scaler->sample_count};
    for (int c = 0; lit && c < composer->plan->channel_count; c++)
        if (composer->plan->channels[c].subcarrier)
            picture.planes = scaler->lines[c];
    secam_make_picture_line(&composer->secam, role, time, picture);
    add_secam_chroma(composer, time);
}

static void paint_picture(const struct composer *composer, int c,
                          const struct carrier_line *carrier)
{
    const struct composed_channel *channel = &composer->channels[c];
    const int16_t *const *planes = composer->scaler.lines[c];
    int first = composer->scaler.first_sample, count = composer->scaler.sample_count;

    if (channel->lone_plane >= 0)
        composer->plan->kernels->amplify(
            composer->lines[c] + first, planes[channel->lone_plane],
            (int16_t)(2 * (channel->gains[channel->lone_plane] - TAP_ONE)), channel->black, count);
    else
        composer->plan->kernels->mix(composer->lines[c] + first, planes, channel->gains,
                                     channel->black, count);
    /* Colours outside the RGB cube would dip towards sync, or pass white. */
    if (is_primary(composer->plan->channels[c].kind))
        composer->plan->kernels->contrast(composer->lines[c] + first, 0, 0,
                                          in_units(composer->plan->channels[c].levels.white),
                                          count);
    if (has_quadrature(composer->plan, c))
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
    if (plan_is_secam(plan))
        paint_secam(composer, role, time, lit);
}

static bool overlaps_picture(const struct plan *plan, const struct line_role *role,
                             const struct data_waveform *data)
{
    double clocks_per_us = ratio_value(plan->pixel_clock_hz) / 1e6;
    return data->luma && data->end_us * clocks_per_us > role->active_start &&
           data->start_us * clocks_per_us < role->active_end;
}

/* Leaves `data` empty if the line has none. False when memory runs out. */
static bool draw_data(struct composer *composer, const tvenc_frame *frame, enum service service,
                      const struct line_time *time, struct data_waveform *data)
{
    if (service != NO_SERVICE && service != SERVICE_SECAM_IDENT)
        *data = services_draw(&composer->services, frame, time);
    for (const tvenc_line *own = frame->lines; own < frame->lines + frame->line_count; own++) {
        if (own->line != time->line + 1)
            continue;
        data->start_us = own->start_us;
        data->end_us = own->start_us + own->count * 1e6 / own->rate_hz;
        data->luma = caller_line_samples(&composer->caller_lines, own, time->phase);
        return data->luma;
    }
    return true;
}

static void add_data(struct composer *composer, int c, const struct data_waveform *data,
                     const struct line_time *time, const struct carrier_line *carrier)
{
    const struct channel_kind *kind = composer->plan->channels[c].kind;
    if (data->needs_sync ? carries_picture_and_sync(kind) : carries_picture(kind))
        add_line(composer, c, data->luma, time);
    if (!data->chroma || !has_quadrature(composer->plan, c))
        return;
    /* In two halves, since each row's share must be less than 1. */
    double radians = data->chroma_degrees * PI / 180, u = cos(radians) / 2, v = sin(radians) / 2;
    subcarrier_modulate(&composer->subcarrier, carrier, composer->lines[c],
                        (const int16_t *[]){data->chroma, data->chroma},
                        (const double[2][2]){{u, v}, {u, v}}, 0, whole_blocks(time->count));
}

bool composer_make_line(struct composer *composer, const tvenc_frame *frame,
                        const struct line_time *time)
{
    const struct plan *plan = composer->plan;
    const struct line_role *role = &composer->roles[time->line];
    struct carrier_line carrier = {0};
    if (plan->colour && !plan_is_secam(plan))
        carrier = subcarrier_at(&composer->subcarrier, time);
    enum service service = service_on_line(plan, frame, time->line);
    struct data_waveform data = {0};
    if (!draw_data(composer, frame, service, time, &data))
        return false;

    bool is_active = role->row != NO_ROW && !overlaps_picture(plan, role, &data);
    if (is_active)
        paint_active_line(composer, role, time, &carrier);
    for (int c = 0; c < plan->channel_count; c++) {
        const struct channel *channel = &plan->channels[c];
        if (is_logic(channel->kind))
            fill_row(composer->lines[c], 0, time->count, composer->channels[c].black);
        else if (!is_active)
            fill_row(composer->lines[c], 0, time->count, 0);
        sync_paint(&composer->channels[c].sync, time, composer->lines[c]);
        if (has_quadrature(plan, c) && burst_is_on_line(plan, role, time))
            burst_paint(&composer->burst, &composer->subcarrier, &carrier, time,
                        channel->levels.burst_peak_to_peak, composer->lines[c]);
        if (data.luma)
            add_data(composer, c, &data, time, &carrier);
    }
    if (service == SERVICE_SECAM_IDENT) {
        secam_make_ident_line(&composer->secam, time);
        add_secam_chroma(composer, time);
    }
    return true;
}
