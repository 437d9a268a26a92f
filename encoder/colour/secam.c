/* SECAM's chroma: one colour difference a line, pre-emphasised, on an FM carrier, through the
 * bell filter. The figures are those of ITU-R BT.470. */
#include <complex.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/colour/method.h"
#include "encoder/errors.h"
#include "filters/oscillator.h"
#include "filters/rows.h"

#define HZ_PER_UNIT 16.0 /* in a row of deviations */
#define LOWEST_HZ 3900e3
#define HIGHEST_HZ 4756.25e3
#define EMPHASIS_POLE_HZ 255e3 /* three times its zero */
#define BELL_CENTRE_HZ 4286e3
#define BELL_CENTRE_MV 80.5 /* the carrier's amplitude there */
#define BELL_REACH_US 1.2
enum { SINE_BITS = 13, SINE_HEIGHT = 32000, FRACTION_BITS = 16 };

struct secam {
    const struct plan *plan;
    const struct edge *edge;
    tvenc_matrix source_matrix;
    int reach; /* of the bell filter, in samples each way */
    int16_t *bell, *sine;
    int16_t *deviation, *carrier, *chroma, *legal_chroma;
    struct legaliser *legalisers;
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

/* The bell's gain rises to 12.7 far from its centre, so it is faded out beyond the sidebands. */
static double complex bell_response(double hz, double nyquist_hz)
{
    double detuning = hz / BELL_CENTRE_HZ - BELL_CENTRE_HZ / hz, top_hz = fmin(7.3e6, nyquist_hz);
    double fade =
        fade_in((hz - 1.3e6) / 1.6e6) * fade_in((top_hz - hz) / fmin(1.6e6, top_hz - HIGHEST_HZ));
    return fade * (1 + 16 * I * detuning) / (1 + 1.26 * I * detuning);
}

static void design_bell(struct secam *secam)
{
    enum { POINTS = 146 };
    const double step_hz = 50e3, rate_hz = ratio_value(secam->plan->rate_hz);
    double gain = BELL_CENTRE_MV * UNITS_PER_MV / SINE_HEIGHT * 2 * step_hz / rate_hz;
    double complex responses[POINTS];
    for (int i = 0; i < POINTS; i++)
        responses[i] = bell_response((i + 1) * step_hz, rate_hz / 2);
    for (int t = 0; t < 2 * secam->reach; t++) {
        double complex turn = cexp(2 * PI * I * step_hz * (secam->reach - t) / rate_hz), sum = 0;
        for (int i = POINTS - 1; i >= 0; i--)
            sum = (sum + responses[i]) * turn;
        secam->bell[t] = to_fixed(gain * creal(sum), TAP_BITS);
    }
}

static void *open_secam(struct pool *pool, const struct colour_setting *setting)
{
    const struct plan *plan = setting->plan;
    struct secam *secam = pool_array(pool, 1, sizeof *secam);
    if (!secam)
        return NULL;
    int reach = ceil_int(BELL_REACH_US * ratio_value(plan->rate_hz) / 1e6);
    *secam = (struct secam){
        .plan = plan,
        .edge = setting->blanking_edge,
        .reach = reach,
        .bell = pool_row(pool, 2 * reach, 0),
        .sine = pool_row(pool, 1 << SINE_BITS, 0),
        .deviation = pool_row(pool, plan->max_line_samples, setting->margin),
        .carrier = pool_row(pool, plan->max_line_samples, reach + BLOCK),
        .chroma = pool_row(pool, plan->max_line_samples, setting->margin),
        .legal_chroma = pool_row(pool, plan->max_line_samples, setting->margin),
        .legalisers = setting->legalisers,
    };
    if (!secam->bell || !secam->sine || !secam->deviation || !secam->carrier || !secam->chroma ||
        !secam->legal_chroma)
        return NULL;
    /* The carrier is both parts of the swing, since each must count for less than 1. */
    for (int c = 0; c < plan->channel_count; c++)
        legaliser_set_swing(&secam->legalisers[c], (const double[2][2]){{0.5}, {0.5}});
    for (int i = 0; i < 1 << SINE_BITS; i++)
        secam->sine[i] =
            (int16_t)round_int(SINE_HEIGHT * sin(2 * PI * (i + 0.5) / (1 << SINE_BITS)));
    design_bell(secam);
    return secam;
}

/* The kinds of line repeat after two, the starting phase after three, and its sign by field. */
static void describe(const void *modulator, tvenc_info *info)
{
    const struct plan *plan = ((const struct secam *)modulator)->plan;
    info->subcarrier_hz = ratio_value(plan->colour->subcarrier_hz);
    info->sequence_frames = plan->raster.lines % 3 ? 6 : 2;
}

static uint32_t starting_phase(const struct secam *secam, const struct line_time *time, double step)
{
    const struct raster *raster = &secam->plan->raster;
    int64_t field = time->frame * raster->fields + time->line * raster->fields / raster->lines;
    bool inverted = (time->lines_before % 3 == 2) != (field % 2 == 1);
    return (uint32_t)llrint((inverted ? 0.75 : 0.25) * TURN + time->lateness * step);
}

/* Each sample depends on the one before, so this is plain C on every CPU path. The low-pass part of
 * the pre-emphasis and the phase are both integrated by the trapezoid rule. */
static void modulate_frequency(const struct secam *secam, const struct line_kind *kind,
                               const struct line_time *time)
{
    double rate_hz = ratio_value(secam->plan->rate_hz), rest_step = kind->rest_hz / rate_hz * TURN;
    const int64_t pull = llrint(0x1p15 / (rate_hz / (2 * PI * EMPHASIS_POLE_HZ) + 0.5)) * 2;
    const int64_t keep = (1 << FRACTION_BITS) - pull;
    const int64_t half_step = llrint(HZ_PER_UNIT / rate_hz * TURN / 2 * (1 << FRACTION_BITS));
    const int lowest = round_int((LOWEST_HZ - kind->rest_hz) / HZ_PER_UNIT),
              highest = round_int((HIGHEST_HZ - kind->rest_hz) / HZ_PER_UNIT);
    const int16_t *deviation = secam->deviation, *sine = secam->sine;
    int16_t *carrier = secam->carrier;

    uint32_t phase = starting_phase(secam, time, rest_step), step = (uint32_t)llrint(rest_step);
    int64_t slow = 0;
    for (int i = 0, count = time->count; i < count; i++) {
        slow = (slow * keep >> FRACTION_BITS) + (deviation[i] + deviation[i - 1]) * (pull / 2);
        int emphasised = 3 * deviation[i] - (int)(slow >> (FRACTION_BITS - 1));
        uint32_t advance =
            (uint32_t)(clamp_int(emphasised, lowest, highest) * half_step >> FRACTION_BITS);
        carrier[i] = sine[(phase + advance) >> (32 - SINE_BITS)];
        phase += step + 2 * advance;
    }
}

/* The deviation applies within `role`'s picture. On a whole line the carrier starts before it. */
static void make_chroma(const struct secam *secam, const struct line_role *role,
                        const struct line_time *time)
{
    const struct plan *plan = secam->plan;
    int start = timeline_position(plan, role->active_start) - time->phase;
    int end = timeline_position(plan, role->active_end) - time->phase;
    edge_gate(secam->edge, plan->kernels, secam->deviation, time->count, start, end);
    modulate_frequency(secam, &KINDS[time->lines_before % 2], time);
    plan->kernels->convolve(secam->chroma, secam->carrier - secam->reach, secam->bell,
                            2 * secam->reach, whole_blocks(time->count));
    if (role->active_start == plan->raster.active_start)
        start = timeline_position_us(plan, plan->colour->burst_start_us) - time->phase;
    edge_gate(secam->edge, plan->kernels, secam->chroma, time->count, start, end);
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
    const struct line_kind *kind = &KINDS[line->time->lines_before % 2];
    struct triple weights =
        component_from_ycbcr(kind->component, TVENC_BT601, secam->source_matrix);
    double gain =
        kind->difference_per_component * kind->hz_per_difference / HZ_PER_UNIT / CHROMA_ONE;
    const int16_t gains[] = {0, to_fixed(gain * weights.of[1], TAP_BITS),
                             to_fixed(gain * weights.of[2], TAP_BITS)};
    const int16_t *const *planes = picture_planes(secam->plan, line->scaler);
    if (planes)
        secam->plan->kernels->mix(secam->deviation + line->scaler->first_sample, planes, gains, 0,
                                  line->scaler->sample_count);
    else
        fill_row(secam->deviation, 0, line->time->count, 0);
    make_chroma(secam, line->role, line->time);
}

static void make_ident_line(const struct secam *secam, const struct line_time *time)
{
    const struct plan *plan = secam->plan;
    const struct line_kind *kind = &KINDS[time->lines_before % 2];
    double start = plan->raster.active_start * plan->samples_per_clock - time->lateness;
    double ramp = kind->ident_ramp_us * ratio_value(plan->rate_hz) / 1e6;
    double top = kind->ident_level * kind->hz_per_difference / HZ_PER_UNIT;
    for (int i = 0; i < time->count; i++)
        secam->deviation[i] = (int16_t)(top * clamp_double((i - start) / ramp, 0, 1));
    make_chroma(secam,
                &(struct line_role){.active_start = plan->raster.active_start,
                                    .active_end = plan->raster.active_end},
                time);
}

static const int16_t *legal_chroma_for(const struct secam *secam, const struct colour_line *line,
                                       int c)
{
    int first = line->scaler ? line->scaler->first_sample : 0;
    const int16_t *const parts[] = {secam->chroma + first, secam->chroma + first};
    if (!line->scaler ||
        !legalise_level_under(&secam->legalisers[c], line->channels[c] + first, parts))
        return secam->chroma;
    memcpy(secam->legal_chroma, secam->chroma, (size_t)line->time->count * sizeof *secam->chroma);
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
    ((struct secam *)modulator)->source_matrix = source_matrix;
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
