#include "encoder/line/composer.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/line/limits.h"
#include "filters/rows.h"

static void init_scaler(struct composer *composer)
{
    const struct plan *plan = composer->plan;
    int reach = composer->blanking_edge.reach + 1;
    int start = floor_int(plan->raster.active_start * plan->samples_per_clock) - reach;
    int end = ceil_int(plan->raster.active_end * plan->samples_per_clock) + reach;
    int first = max_int(start, 0) / BLOCK * BLOCK;
    scaler_init(&composer->scaler, plan, first, whole_blocks(end - first));
    overlay_init(&composer->overlay, &composer->scaler);
}

static bool init_colour(struct composer *composer, struct pool *pool, int margin)
{
    composer->colour = colour_method_of(composer->plan->colour);
    if (!composer->colour->open)
        return true;
    composer->modulator = composer->colour->open(
        pool, &(struct colour_setting){composer->plan, &composer->blanking_edge, margin,
                                       composer->legalisers});
    return composer->modulator;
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
        if (!channel->kind->centred)
            composer->channels[c].black = in_units(channel->levels.black);
        composer->lines[c] = pool_row(pool, plan->max_line_samples, margin);
        struct legaliser_spec limits = limits_of(plan, channel, composer->scaler.sample_count);
        if (!composer->lines[c] ||
            !sync_painter_init(&composer->channels[c].sync, pool, plan, channel, composer->roles,
                               &composer->sync_edge) ||
            !legaliser_init(&composer->legalisers[c], pool, plan->kernels, &limits))
            return false;
    }
    return init_colour(composer, pool, margin) && services_init(&composer->services, pool, plan) &&
           (!plan->config.sinc_correction ||
            sinc_correction_init(&composer->sinc_correction, pool, plan));
}

void composer_release(struct composer *composer)
{
    scaler_release(&composer->scaler);
    overlay_release(&composer->overlay);
    caller_lines_release(&composer->caller_lines);
}

static enum component baseband_component(const struct plan *plan, const struct channel_kind *kind)
{
    if (!plan->config.mono)
        return kind->component;
    return carries_picture(kind) ? COMPONENT_LUMA : COMPONENT_NONE;
}

static void set_gains(struct composer *composer, int c, tvenc_matrix source_matrix)
{
    const struct plan *plan = composer->plan;
    const struct channel *channel = &plan->channels[c];
    struct composed_channel *composed = &composer->channels[c];
    struct triple weights = component_from_ycbcr(baseband_component(plan, channel->kind),
                                                 plan->standard->matrix, source_matrix);
    for (int plane = 0; plane < PLANES; plane++)
        composed->gains[plane] = to_fixed(weights.of[plane] * channel_swing(channel) /
                                              (plane == PLANE_Y ? LUMA_ONE : CHROMA_ONE),
                                          TAP_BITS);

    const int16_t *gains = composed->gains;
    composed->lone_plane = -1;
    for (int plane = 0; plane < PLANES; plane++)
        if (gains[plane] > 0 && gains[(plane + 1) % PLANES] == 0 &&
            gains[(plane + 2) % PLANES] == 0)
            composed->lone_plane = plane;
}

bool composer_show(struct composer *composer, const tvenc_frame *frame, int field)
{
    const struct plan *plan = composer->plan;
    const tvenc_picture *picture = frame->pictures[field];
    composer->has_picture = picture;
    tvenc_matrix matrix =
        picture && picture->model == TVENC_YCBCR ? picture->matrix : plan->standard->matrix;
    for (int c = 0; c < plan->channel_count; c++)
        set_gains(composer, c, matrix);
    if (composer->colour->set_matrix)
        composer->colour->set_matrix(composer->modulator, matrix);
    return overlay_start(&composer->overlay, frame->overlays[field], matrix, field) &&
           (!picture || scaler_start(&composer->scaler, picture, field));
}

/* Colours outside the RGB cube would dip towards sync, or pass white. */
static void limit_primary(const struct composer *composer, int c)
{
    const struct channel *channel = &composer->plan->channels[c];
    if (is_primary(channel->kind))
        composer->plan->kernels->contrast(composer->lines[c] + composer->scaler.first_sample, 0, 0,
                                          in_units(channel->levels.white),
                                          composer->scaler.sample_count);
}

static void paint_picture(const struct composer *composer, const struct scaler *scaler, int c)
{
    const struct composed_channel *channel = &composer->channels[c];
    const int16_t *const *planes = (const int16_t *const *)scaler->lines[c];
    int first = scaler->first_sample, count = scaler->sample_count;

    if (channel->lone_plane >= 0)
        composer->plan->kernels->amplify(
            composer->lines[c] + first, planes[channel->lone_plane],
            (int16_t)(2 * (channel->gains[channel->lone_plane] - TAP_ONE)), channel->black, count);
    else
        composer->plan->kernels->mix(composer->lines[c] + first, planes, channel->gains,
                                     channel->black, count);
    limit_primary(composer, c);
}

static void paint_active_line(struct composer *composer, struct colour_line *line)
{
    const struct plan *plan = composer->plan;
    const struct line_role *role = line->role;
    const struct line_time *time = line->time;
    struct scaler *scaler = &composer->scaler;
    bool has_picture = composer->has_picture && scaler_make_lines(scaler, role->row, time->phase);
    const struct scaler *lit = line->scaler =
        overlay_lay(&composer->overlay, has_picture ? scaler : NULL, role->row, time->phase);
    int start = timeline_position(plan, role->active_start) - time->phase;
    int end = timeline_position(plan, role->active_end) - time->phase;

    for (int c = 0; c < plan->channel_count; c++) {
        if (is_logic(plan->channels[c].kind))
            continue;
        if (lit)
            paint_picture(composer, lit, c);
        else
            fill_row(composer->lines[c] + scaler->first_sample, 0, scaler->sample_count,
                     composer->channels[c].black);
        if (lit && !plan->channels[c].subcarrier)
            legalise_level(&composer->legalisers[c], composer->lines[c] + scaler->first_sample);
        else if (lit && composer->colour->add_to_picture)
            composer->colour->add_to_picture(composer->modulator, line, c);
        edge_gate(&composer->blanking_edge, plan->kernels, composer->lines[c], time->count, start,
                  end);
    }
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
    if (service != NO_SERVICE)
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

static void add_blanking_and_data(struct composer *composer, const struct colour_line *line, int c)
{
    const struct channel_kind *kind = composer->plan->channels[c].kind;
    const struct data_waveform *data = line->data;
    int count = line->time->count;
    if (is_logic(kind))
        fill_row(composer->lines[c], 0, count, composer->channels[c].black);
    else if (!line->is_active)
        fill_row(composer->lines[c], 0, count, 0);
    if (data->luma && (data->needs_sync ? carries_picture_and_sync(kind) : carries_picture(kind)))
        composer->plan->kernels->add_scaled(composer->lines[c], data->luma, INT16_MAX,
                                            whole_blocks(count));
}

/* Sync comes after the correction, since its edges lie across the line's ends. */
static void correct_and_add_sync(const struct composer *composer, const struct colour_line *line,
                                 int c)
{
    const struct plan *plan = composer->plan;
    if (plan->config.sinc_correction && !is_logic(plan->channels[c].kind)) {
        sinc_correct(&composer->sinc_correction, composer->lines[c], line->time->count);
        if (line->is_active)
            limit_primary(composer, c);
    }
    sync_paint_line(&composer->channels[c].sync, line->time, composer->lines[c]);
}

bool composer_make_line(struct composer *composer, const tvenc_frame *frame,
                        const struct line_time *time)
{
    const struct plan *plan = composer->plan;
    const struct colour_method *colour = composer->colour;
    struct data_waveform data = {0};
    struct colour_line line = {
        .time = time,
        .role = &composer->roles[time->line],
        .service = service_on_line(plan, frame, time->line),
        .data = &data,
        .channels = composer->lines,
    };
    if (!draw_data(composer, frame, line.service, time, &data))
        return false;
    line.is_active = line.role->row != NO_ROW && !overlaps_picture(plan, line.role, &data);

    if (colour->start_line)
        colour->start_line(composer->modulator, time);
    if (line.is_active)
        paint_active_line(composer, &line);
    for (int c = 0; c < plan->channel_count; c++)
        add_blanking_and_data(composer, &line, c);
    if (colour->finish_line)
        colour->finish_line(composer->modulator, &line);
    for (int c = 0; c < plan->channel_count; c++)
        correct_and_add_sync(composer, &line, c);
    return true;
}
