/* NTSC and PAL: U and V in quadrature on one subcarrier, and a burst for its phase. */
#include <string.h>

#include "base/ratio.h"
#include "encoder/colour/burst.h"
#include "encoder/colour/method.h"
#include "encoder/errors.h"
#include "filters/rows.h"

struct quadrature {
    const struct plan *plan;
    struct subcarrier subcarrier;
    struct burst burst;
    double to_uv[TVENC_MAX_CHANNELS][2][2]; /* from Cb and Cr */
    struct carrier_line carrier;
    struct legaliser *legalisers;
    int16_t *legal_chroma[2]; /* Cb and Cr, where a channel has no room for all of them */
};

static tvenc_status check(const struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    if (config->no_dot_crawl && plan->colour->encoding != COLOUR_NTSC)
        return refuse(error, "dot crawl can only be stopped in NTSC, not in %s",
                      plan->standard->name);
    if (config->no_dot_crawl && config->fsci)
        return refuse(error, "an FSCI value and no dot crawl both set the subcarrier: choose one");
    return TVENC_OK;
}

static tvenc_status check_unused(const struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    if (!config->fsci && !config->free_run && !config->no_dot_crawl)
        return TVENC_OK;
    return refuse(error, "%s has no subcarrier to set",
                  config->mono   ? "mono"
                  : plan->colour ? plan->standard->name
                                 : plan->signal_name);
}

static void *open_quadrature(struct pool *pool, const struct colour_setting *setting)
{
    const struct plan *plan = setting->plan;
    struct quadrature *quadrature = pool_array(pool, 1, sizeof *quadrature);
    if (!quadrature || !subcarrier_init(&quadrature->subcarrier, pool, plan, setting->margin) ||
        !burst_init(&quadrature->burst, pool, plan))
        return NULL;
    quadrature->plan = plan;
    quadrature->legalisers = setting->legalisers;
    for (int i = 0; i < 2; i++)
        quadrature->legal_chroma[i] = pool_row(pool, plan->max_line_samples, setting->margin);
    return quadrature->legal_chroma[0] && quadrature->legal_chroma[1] ? quadrature : NULL;
}

static void describe(const void *modulator, tvenc_info *info)
{
    const struct subcarrier *subcarrier = &((const struct quadrature *)modulator)->subcarrier;
    info->subcarrier_hz =
        ratio_value(ratio_times(subcarrier->cycles_per_line, subcarrier->plan->line_rate_hz));
    info->fsci = subcarrier->fsci;
    info->sequence_frames = subcarrier->sequence_frames;
}

static void set_matrix(void *modulator, tvenc_matrix source_matrix)
{
    struct quadrature *quadrature = modulator;
    const struct plan *plan = quadrature->plan;
    struct triple u = component_from_ycbcr(COMPONENT_U, plan->standard->matrix, source_matrix);
    struct triple v = component_from_ycbcr(COMPONENT_V, plan->standard->matrix, source_matrix);
    for (int c = 0; c < plan->channel_count; c++) {
        double swing = channel_swing(&plan->channels[c]);
        for (int row = 0; row < 2; row++) {
            quadrature->to_uv[c][row][0] = u.of[PLANE_CB + row] * swing / CHROMA_ONE;
            quadrature->to_uv[c][row][1] = v.of[PLANE_CB + row] * swing / CHROMA_ONE;
        }
        legaliser_set_swing(&quadrature->legalisers[c], quadrature->to_uv[c]);
    }
}

static void start_line(void *modulator, const struct line_time *time)
{
    struct quadrature *quadrature = modulator;
    subcarrier_at(&quadrature->subcarrier, time, &quadrature->carrier);
}

static int16_t *const *copy_chroma(const struct quadrature *quadrature, int16_t *const chroma[2],
                                   int count)
{
    for (int i = 0; i < 2; i++)
        memcpy(quadrature->legal_chroma[i], chroma[i], (size_t)count * sizeof *chroma[i]);
    return quadrature->legal_chroma;
}

static void add_to_picture(void *modulator, const struct colour_line *line, int c)
{
    const struct quadrature *quadrature = modulator;
    const struct scaler *scaler = line->scaler;
    struct legaliser *legaliser = &quadrature->legalisers[c];
    int16_t *const *chroma = scaler->lines[c] + PLANE_CB;
    if (legalise_level_under(legaliser, line->channels[c] + scaler->first_sample,
                             (const int16_t *const *)chroma)) {
        /* A later channel may need them undimmed. */
        if (c + 1 < quadrature->plan->channel_count)
            chroma = copy_chroma(quadrature, chroma, scaler->sample_count);
        legalise_swing(legaliser, chroma, 2);
    }
    subcarrier_modulate(&quadrature->subcarrier, &quadrature->carrier, line->channels[c],
                        (const int16_t *const *)chroma, quadrature->to_uv[c], scaler->first_sample,
                        scaler->sample_count);
}

/* In two halves, since each row's share must be less than 1. */
static void add_data_chroma(const struct quadrature *quadrature, const struct colour_line *line,
                            int c)
{
    const struct data_waveform *data = line->data;
    double radians = data->chroma_degrees * PI / 180, u = cos(radians) / 2, v = sin(radians) / 2;
    subcarrier_modulate(&quadrature->subcarrier, &quadrature->carrier, line->channels[c],
                        (const int16_t *[]){data->chroma, data->chroma},
                        (const double[2][2]){{u, v}, {u, v}}, 0, whole_blocks(line->time->count));
}

static void finish_line(void *modulator, const struct colour_line *line)
{
    struct quadrature *quadrature = modulator;
    const struct plan *plan = quadrature->plan;
    for (int c = 0; c < plan->channel_count; c++) {
        if (!plan->channels[c].subcarrier)
            continue;
        if (burst_is_on_line(plan, line->role, line->time))
            burst_paint(&quadrature->burst, &quadrature->subcarrier, &quadrature->carrier,
                        line->time, plan->channels[c].levels.burst_peak_to_peak, line->channels[c]);
        if (line->data->chroma)
            add_data_chroma(quadrature, line, c);
    }
}

const struct colour_method quadrature_method = {
    .chroma_hz = 1.5e6,
    .check = check,
    .check_unused = check_unused,
    .open = open_quadrature,
    .describe = describe,
    .set_matrix = set_matrix,
    .start_line = start_line,
    .add_to_picture = add_to_picture,
    .finish_line = finish_line,
};
