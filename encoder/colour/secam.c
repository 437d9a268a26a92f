/* SECAM's chroma: one colour difference a line, on a carrier. The figures are those of ITU-R
 * BT.470. */
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/colour/method.h"
#include "encoder/colour/secam_carrier.h"
#include "encoder/errors.h"
#include "filters/rows.h"

struct secam {
    const struct plan *plan;
    const struct edge *edge;
    struct legaliser *legalisers;
    int16_t *legal_chroma;
    struct secam_carrier carrier;
    int16_t gains[2][PLANES]; /* from the picture to the deviation, for each kind of line */
};

/* Red and blue lines take turns. */
static const struct line_kind {
    enum component component;
    double difference_per_component; /* of D'R or D'B */
    double rest_hz, hz_per_difference;
    double ident_level, ident_ramp_us;
} KINDS[] = {
    {COMPONENT_CR, -1.902 * 1.402, 4406250, 280e3, 1.25, 15},
    {COMPONENT_CB, 1.505 * 1.772, 4250000, 230e3, -1.52, 18},
};

static void *open_secam(struct pool *pool, const struct colour_setting *setting)
{
    const struct plan *plan = setting->plan;
    struct secam *secam = pool_array(pool, 1, sizeof *secam);
    if (!secam)
        return NULL;
    *secam = (struct secam){plan, setting->blanking_edge, setting->legalisers,
                            pool_row(pool, plan->max_line_samples, setting->margin)};
    if (!secam->legal_chroma || !secam_carrier_init(&secam->carrier, pool, plan, setting->margin))
        return NULL;
    /* The carrier is both parts of the swing, since each must count for less than 1. */
    for (int c = 0; c < plan->channel_count; c++)
        legaliser_set_swing(&secam->legalisers[c], (const double[2][2]){{0.5}, {0.5}});
    return secam;
}

/* The kinds of line repeat after two, the starting phase after three, and its sign by field. */
static void describe(const void *modulator, tvenc_info *info)
{
    const struct plan *plan = ((const struct secam *)modulator)->plan;
    info->subcarrier_hz = ratio_value(plan->colour->subcarrier_hz);
    info->sequence_frames = plan->raster.lines % 3 ? 6 : 2;
}

static double starting_turns(const struct raster *raster, const struct line_time *time)
{
    int64_t field = time->frame * raster->fields + time->line * raster->fields / raster->lines;
    return (time->lines_before % 3 == 2) != (field % 2 == 1) ? 0.5 : 0;
}

/* The deviation applies within `role`'s picture. On a whole line the carrier starts before it. */
static void make_chroma(const struct secam *secam, const struct line_role *role,
                        const struct line_time *time)
{
    const struct plan *plan = secam->plan;
    int start = timeline_position(plan, role->active_start) - time->phase;
    int end = timeline_position(plan, role->active_end) - time->phase;
    edge_gate(secam->edge, plan->kernels, secam->carrier.deviation, time->count, start, end);
    secam_carrier_make(&secam->carrier, time, KINDS[time->lines_before % 2].rest_hz,
                       starting_turns(&plan->raster, time));
    if (role->active_start == plan->raster.active_start)
        start = timeline_position_us(plan, plan->colour->burst_start_us) - time->phase;
    edge_gate(secam->edge, plan->kernels, secam->carrier.chroma, time->count, start, end);
}

/* Of the channels that have a subcarrier, all of which have the same chroma. */
static const int16_t *const *picture_planes(const struct plan *plan, const struct scaler *scaler)
{
    int c = plan->channel_count - 1;
    while (c >= 0 && !plan->channels[c].subcarrier)
        c--;
    return scaler && c >= 0 ? (const int16_t *const *)scaler->lines[c] : NULL;
}

static void make_picture_line(const struct secam *secam, const struct colour_line *line)
{
    const int16_t *const *planes = picture_planes(secam->plan, line->scaler);
    if (planes)
        secam->plan->kernels->mix(secam->carrier.deviation + line->scaler->first_sample, planes,
                                  secam->gains[line->time->lines_before % 2], 0,
                                  line->scaler->sample_count);
    else
        fill_row(secam->carrier.deviation, 0, line->time->count, 0);
    make_chroma(secam, line->role, line->time);
}

static void make_ident_line(const struct secam *secam, const struct line_time *time)
{
    const struct plan *plan = secam->plan;
    const struct line_kind *kind = &KINDS[time->lines_before % 2];
    double start = plan->raster.active_start * plan->samples_per_clock - time->lateness;
    double ramp = kind->ident_ramp_us * ratio_value(plan->rate_hz) / 1e6;
    double top = kind->ident_level * kind->hz_per_difference / SECAM_HZ_PER_UNIT;
    for (int i = 0; i < time->count; i++)
        secam->carrier.deviation[i] = (int16_t)(top * clamp_double((i - start) / ramp, 0, 1));
    make_chroma(secam,
                &(struct line_role){.active_start = plan->raster.active_start,
                                    .active_end = plan->raster.active_end},
                time);
}

static const int16_t *legal_chroma_for(const struct secam *secam, const struct colour_line *line,
                                       int c)
{
    int first = line->scaler ? line->scaler->first_sample : 0;
    const int16_t *const parts[] = {secam->carrier.chroma + first, secam->carrier.chroma + first};
    if (!line->scaler ||
        !legalise_level_under(&secam->legalisers[c], line->channels[c] + first, parts))
        return secam->carrier.chroma;
    memcpy(secam->legal_chroma, secam->carrier.chroma,
           (size_t)line->time->count * sizeof *secam->carrier.chroma);
    legalise_swing(&secam->legalisers[c], (int16_t *[]){secam->legal_chroma + first}, 1);
    return secam->legal_chroma;
}

static void finish_line(void *modulator, const struct colour_line *line)
{
    const struct secam *secam = modulator;
    const struct plan *plan = secam->plan;
    if (line->is_active)
        make_picture_line(secam, line);
    else if (line->service == SERVICE_SECAM_IDENT)
        make_ident_line(secam, line->time);
    else
        return;
    for (int c = 0; c < plan->channel_count; c++)
        if (plan->channels[c].subcarrier)
            plan->kernels->add_scaled(line->channels[c], legal_chroma_for(secam, line, c),
                                      INT16_MAX, whole_blocks(line->time->count));
}

static void set_matrix(void *modulator, tvenc_matrix source_matrix)
{
    struct secam *secam = modulator;
    for (int k = 0; k < COUNT_OF(KINDS); k++) {
        struct triple weights =
            component_from_ycbcr(KINDS[k].component, TVENC_BT601, source_matrix);
        double gain = KINDS[k].difference_per_component * KINDS[k].hz_per_difference /
                      SECAM_HZ_PER_UNIT / CHROMA_ONE;
        for (int plane = PLANE_CB; plane < PLANES; plane++)
            secam->gains[k][plane] = to_fixed(gain * weights.of[plane], TAP_BITS);
    }
}

static tvenc_status check_unused(const struct plan *plan, tvenc_error *error)
{
    return plan->config.secam_ident
               ? refuse(error, "identification lines are for SECAM's colour, and this has none")
               : TVENC_OK;
}

const struct colour_method secam_method = {
    .chroma_hz = 1.35e6,
    /* Luma among the carriers would capture a receiver's FM detector, and flare red and blue. */
    .shared_luma_hz = 3.3e6,
    .check_unused = check_unused,
    .open = open_secam,
    .describe = describe,
    .set_matrix = set_matrix,
    .finish_line = finish_line,
};
