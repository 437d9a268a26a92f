#include "encoder/data/services.h"

#include <string.h>

#include "base/ratio.h"
#include "filters/rows.h"

/* SECAM's identification lines are its own modulator's work. */
static const struct service_kind *const KINDS[SERVICES] = {
    [SERVICE_WSS] = &wss_service,           [SERVICE_BT1119] = &bt1119_service,
    [SERVICE_CAPTIONS] = &caption_service,  [SERVICE_VITS] = &vits_service,
    [SERVICE_ACP] = &acp_service,           [SERVICE_VITC] = &vitc_service,
    [SERVICE_TELETEXT] = &teletext_service, [SERVICE_VPS] = &vps_service,
};

/* A receiver slices data from the wire that it takes sync from. */
static const struct levels *reference_levels(const struct plan *plan)
{
    for (int c = 0; c < plan->channel_count; c++)
        if (carries_picture_and_sync(plan->channels[c].kind))
            return &plan->channels[c].levels;
    return &COMPONENT_LEVELS;
}

bool services_init(struct services *services, struct pool *pool, const struct plan *plan)
{
    const struct levels *levels = reference_levels(plan);
    services->plan = plan;
    services->is_625 = plan->allocation.is_625;
    services->line_us = 1e6 / ratio_value(plan->line_rate_hz);
    services->sync_mv = levels->sync;
    services->white_mv =
        levels->white - (levels == &COMPONENT_LEVELS ? 0 : plan->config.pedestal_mv);

    int margin = BLOCK;
    for (enum service service = NO_SERVICE; service < SERVICES; service++) {
        const struct service_kind *kind = KINDS[service];
        struct service_tools *tools = &services->tools[service];
        if (!kind || !plan->allocation.line_counts[service])
            continue;
        if (!edge_init(&tools->edge, pool,
                       kind->rise_us[services->is_625] * ratio_value(plan->rate_hz) / 1e6) ||
            (kind->init && !kind->init(tools, pool, services)))
            return false;
        margin = max_int(margin, tools->edge.width);
    }
    services->luma = pool_row(pool, plan->max_line_samples, margin);
    services->chroma = pool_row(pool, plan->max_line_samples, margin);
    return services->luma && services->chroma;
}

struct data_waveform services_draw(const struct services *services, const tvenc_frame *frame,
                                   const struct line_time *time)
{
    const struct allocated_line *allocated = &services->plan->allocation.lines[time->line];
    struct service_line line = {services, &services->tools[allocated->service], frame, time,
                                allocated->place};
    const struct service_kind *kind = KINDS[allocated->service];
    return kind ? kind->draw(&line) : (struct data_waveform){0};
}

int16_t *begin_row(const struct service_line *line, int16_t *row, const struct data_row *drawn)
{
    int count = whole_blocks(line->time->count);
    if (drawn)
        memcpy(row, data_row_samples(drawn, line->services->plan, line->time->phase),
               (size_t)count * sizeof *row);
    else
        fill_row(row, 0, count, 0);
    return row;
}

void add_pulse(const struct service_line *line, int16_t *row, double start_us, double end_us,
               double mv)
{
    const struct plan *plan = line->services->plan;
    edge_add_pulse(&line->tools->edge, plan->kernels, row,
                   timeline_position_us(plan, start_us) - line->time->phase,
                   timeline_position_us(plan, end_us) - line->time->phase, in_units(mv));
}

void add_bits(const struct service_line *line, int16_t *row, const char *bits, double start_us,
              double bit_us, double mv)
{
    for (const char *run = strchr(bits, '1'); run; run = strchr(run, '1')) {
        double from_us = start_us + (double)(run - bits) * bit_us;
        while (*run == '1')
            run++;
        add_pulse(line, row, from_us, start_us + (double)(run - bits) * bit_us, mv);
    }
}

char *put_bits(char *end, uint32_t value, int count)
{
    for (int bit = 0; bit < count; bit++)
        *end++ = (char)('0' + (value >> bit & 1));
    *end = '\0';
    return end;
}
