/* Chooses a horizontal filter's stages, and their taps. */
#include "filters/picture/horizontal.h"

#include "base/numbers.h"
#include "filters/design.h"
#include "filters/fitting.h"
#include "filters/resampler.h"
#include "filters/rows.h"

#define HALF_POWER 0.70710678
/* Below this bandwidth, in cycles a pixel, halving the row is cheaper than a longer filter. */
#define NARROW_BANDWIDTH 0.115
/* A flat response, in multiples of the bandwidth: 5.5 and 8.3 MHz in standard definition. */
#define FLAT_END 0.93
#define FLAT_STOP 1.38
/* From here up, in cycles a pixel, the interpolator must be narrowed to keep out images. */
#define IMAGE_PRONE 0.33
#define NARROWING 0.06

/* The mapping from samples to the pixels of the latest stage, while stages are being added. */
struct chain {
    double origin, step;
    double bandwidth; /* cycles a pixel */
    double gain;      /* of the stages so far, at that bandwidth */
};

struct low_pass_search {
    int tap_count;
    double reach, bandwidth, gain_wanted;
};

static struct horizontal_stage *add_stage(struct horizontal_filter *filter, struct pool *pool,
                                          int tap_count, int phases)
{
    struct horizontal_stage *stage = &filter->stages[filter->stage_count++];
    stage->tap_count = tap_count;
    stage->taps_per_phase = phases > 1 ? tap_count : 0;
    stage->taps = pool_array(pool, (size_t)tap_count * (size_t)phases, sizeof *stage->taps);
    return stage->taps ? stage : NULL;
}

static bool add_halving(struct horizontal_filter *filter, struct pool *pool, struct chain *chain)
{
    const double cutoff = 0.24;
    int reach = ceil_int(0.8 / fmax(cutoff - 1.3 * chain->bandwidth, 0.05));
    struct horizontal_stage *stage = add_stage(filter, pool, 2 * reach, 1);
    if (!stage)
        return false;
    double centre = reach - 0.5;
    stage->halves = true;
    low_pass_taps(stage->taps, stage->tap_count, (struct low_pass){cutoff, reach}, centre);
    chain->gain *= taps_response(stage->taps, stage->tap_count, centre, chain->bandwidth);
    chain->origin = (chain->origin - centre) / 2;
    chain->step /= 2;
    chain->bandwidth *= 2;
    return true;
}

static double excess_loss(double softness, const void *context)
{
    const struct chain *chain = context;
    struct interpolator shape = {4, softness};
    return HALF_POWER - chain->gain * interpolator_response(shape, chain->bandwidth);
}

static double excess_response(double widening, const void *context)
{
    const struct chain *chain = context;
    return interpolator_response((struct interpolator){8, 0, widening}, chain->bandwidth) -
           HALF_POWER;
}

/* A cubic of the right softness is often all the filter that a gentle roll-off needs. */
static struct interpolator choose_interpolator(const struct horizontal_spec *spec,
                                               const struct chain *chain)
{
    if (spec->past_nyquist && chain->bandwidth > FULL_BANDWIDTH && chain->bandwidth <= 0.5)
        return (struct interpolator){8, 0, solve_rising(excess_response, chain, -0.05, 0.1)};
    if (spec->is_flat && FLAT_END * chain->bandwidth > IMAGE_PRONE)
        return (struct interpolator){8, 0, -NARROWING};
    if (!spec->gentle)
        return (struct interpolator){.tap_count = 8};
    if (chain->bandwidth >= FULL_BANDWIDTH)
        return (struct interpolator){.tap_count = 4};
    return (struct interpolator){4, solve_rising(excess_loss, chain, 0, 1)};
}

static double excess_gain(double cutoff, const void *context)
{
    const struct low_pass_search *search = context;
    int16_t taps[MAX_DESIGNED_TAPS];
    int centre = search->tap_count / 2 - 1;
    low_pass_taps(taps, search->tap_count, (struct low_pass){cutoff, search->reach}, centre);
    return taps_response(taps, search->tap_count, centre, search->bandwidth) - search->gain_wanted;
}

static bool add_low_pass(struct horizontal_filter *filter, struct pool *pool, struct chain *chain)
{
    const struct horizontal_spec *spec = &filter->spec;
    bool limits = chain->bandwidth < 0.99 * FULL_BANDWIDTH && chain->gain > 1.03 * HALF_POWER;
    if (!limits && !spec->phased)
        return true;

    double lobes = spec->gentle ? 2 : 3.5, least_reach = spec->gentle ? 3 : 5;
    /* The delays are centred on a pixel, where they cost the least detail. The taps must hold the
     * whole filter at each of them. */
    double swing = spec->phased ? chain->step / 2 : 0;
    double reach = fmax(limits ? lobes / (2 * chain->bandwidth) : 0, least_reach - swing);
    int half = ceil_int(reach + swing - 1e-9), phases = spec->phased ? SUBSAMPLES + 1 : 1;
    struct horizontal_stage *stage = add_stage(filter, pool, 2 * half, phases);
    if (!stage)
        return false;

    struct low_pass_search search = {2 * half, reach, chain->bandwidth, HALF_POWER / chain->gain};
    struct low_pass shape = {limits ? solve_rising(excess_gain, &search, 0.01, 0.5) : 0.5, reach};
    double first_centre = half - 1 - swing;
    for (int phase = 0; phase < phases; phase++)
        low_pass_taps(stage->taps + phase * stage->tap_count, stage->tap_count, shape,
                      first_centre + chain->step * phase / SUBSAMPLES);
    chain->origin -= first_centre;
    return true;
}

static double response_so_far(const struct horizontal_filter *filter, struct interpolator shape,
                              double frequency)
{
    double gain = interpolator_response(shape, frequency);
    for (int i = filter->stage_count - 1; i >= 0; i--) {
        const struct horizontal_stage *stage = &filter->stages[i];
        frequency /= 2;
        gain *=
            taps_response(stage->taps, stage->tap_count, (stage->tap_count - 1) / 2.0, frequency);
    }
    return gain;
}

/* Low frequencies count most, since errors there are the easiest to see. */
static double flat_weight(double share_of_band)
{
    return 1 + 24 * pow(1 - share_of_band, 2);
}

static void describe_flat_response(struct fitted_point *points,
                                   const struct horizontal_filter *filter,
                                   struct interpolator shape, double bandwidth)
{
    double end = FLAT_END * fmin(bandwidth, FULL_BANDWIDTH), stop = FLAT_STOP * bandwidth;
    int passed = stop < 0.5 ? FITTED_POINTS / 3 : FITTED_POINTS;
    for (int p = 0; p < passed; p++) {
        double share = p / (passed - 1.0);
        points[p] = (struct fitted_point){
            share * end, 1 / response_so_far(filter, shape, share * end), flat_weight(share)};
    }
    for (int p = passed; p < FITTED_POINTS; p++)
        points[p] =
            (struct fitted_point){stop + (0.5 - stop) * (p - passed) / (FITTED_POINTS - passed - 1),
                                  0, 2 * (0.5 - stop) / end};
}

/* In place of the low-pass: it also makes up for what the other stages lose. */
static bool add_equaliser(struct horizontal_filter *filter, struct pool *pool, struct chain *chain,
                          struct interpolator shape)
{
    bool phased = filter->spec.phased;
    double swing = phased ? chain->step / 2 : 0,
           stretch = fmax(FULL_BANDWIDTH / chain->bandwidth, 1);
    int half = ceil_int((phased ? 6 : 5) * stretch - 0.3), phases = phased ? SUBSAMPLES + 1 : 1;
    struct fitted_point points[FITTED_POINTS];
    struct fitter fitter;
    describe_flat_response(points, filter, shape, chain->bandwidth);
    struct horizontal_stage *stage = add_stage(filter, pool, 2 * half, phases);
    if (!stage || !fitter_init(&fitter, pool, points, 2 * half - !phased))
        return false;
    double first_centre = half - 1 - swing;
    for (int phase = 0; phase < phases; phase++)
        fitter_make_taps(&fitter, stage->taps + phase * stage->tap_count,
                         first_centre + chain->step * phase / SUBSAMPLES);
    chain->origin -= first_centre;
    return true;
}

/* Black borders need no filtering, beyond where the picture's edge has died away. */
static void find_reached_samples(struct horizontal_filter *filter, double chain_step)
{
    const struct horizontal_spec *spec = &filter->spec;
    double ringing = 2 / spec->bandwidth + 12 / chain_step;
    double left = spec->black_left ? -spec->origin / spec->step - ringing : 0;
    double right =
        spec->black_right ? (spec->width - spec->origin) / spec->step + ringing : spec->count;
    filter->begin = floor_int(clamp_double(left, 0, spec->count)) / BLOCK * BLOCK;
    filter->end =
        max_int(whole_blocks(ceil_int(clamp_double(right, 0, spec->count))), filter->begin);
}

static bool allocate_two(int16_t *rows[2], struct pool *pool, int count, int margin)
{
    return (rows[0] = pool_row(pool, count, margin)) && (rows[1] = pool_row(pool, count, margin));
}

/* Works back from the pixels that the last step reads to those that each stage must make. */
static bool size_stages(struct horizontal_filter *filter, struct pool *pool, int first, int end)
{
    for (int i = filter->stage_count - 1; i >= 0; i--) {
        struct horizontal_stage *stage = &filter->stages[i];
        int stride = stage->halves ? 2 : 1;
        stage->first = first;
        stage->count = whole_blocks(end - first);
        if (!allocate_two(stage->outputs, pool, stage->count, 4 * BLOCK))
            return false;
        first *= stride;
        end = (end - 1) * stride + stage->tap_count;
    }
    filter->first_pixel = first;
    filter->end_pixel = end;

    int width = filter->spec.width * filter->repeat;
    int margin = max_int(max_int(-first, end - width), 0) + 3 * BLOCK;
    if (filter->repeat == 1) {
        filter->margin = margin;
        return true;
    }
    return allocate_two(filter->repeated, pool, width, margin);
}

static bool add_resampler(struct horizontal_filter *filter, struct pool *pool,
                          const struct chain *chain, struct interpolator shape)
{
    int count = filter->end - filter->begin;
    double origin = chain->origin + filter->begin * chain->step;
    if (filter->last_step == COPIES)
        return size_stages(filter, pool, round_int(origin), round_int(origin) + count);

    int first = floor_int(origin) - shape.tap_count / 2;
    int end = ceil_int(origin + count * chain->step) + shape.tap_count / 2 + 1;
    return resampler_table_init(&filter->table, pool, shape, origin - first, chain->step, count) &&
           size_stages(filter, pool, first, end);
}

static bool may_double(const struct horizontal_filter *filter, const struct chain *chain)
{
    return filter->spec.is_flat && !filter->spec.phased && filter->stage_count == 0 &&
           fabs(chain->step - 0.5) < 1e-9 &&
           fabs(2 * chain->origin - round(2 * chain->origin)) < 1e-6;
}

/* Every other sample is a pixel, which halves the work. */
static bool add_doubler(struct horizontal_filter *filter, struct pool *pool,
                        const struct chain *chain)
{
    enum { TAPS = 14 };
    struct fitted_point points[FITTED_POINTS];
    for (int p = 0; p < FITTED_POINTS; p++) {
        double share = p / (FITTED_POINTS - 1.0);
        points[p] = (struct fitted_point){share * FLAT_END * FULL_BANDWIDTH, 1, flat_weight(share)};
    }
    struct fitter fitter;
    struct horizontal_stage *stage = add_stage(filter, pool, TAPS, 1);
    if (!stage || !fitter_init(&fitter, pool, points, TAPS))
        return false;
    fitter_make_taps(&fitter, stage->taps, (TAPS - 1) / 2.0);
    int halves = round_int(2 * chain->origin) + filter->begin,
        first = floor_int(halves / 2.0) - (TAPS / 2 - 1);
    filter->last_step = DOUBLES;
    filter->starts_between = halves % 2 != 0;
    return size_stages(filter, pool, first,
                       first + whole_blocks((filter->end - filter->begin) / 2));
}

static bool lands_on_pixels(const struct horizontal_spec *spec, const struct chain *chain)
{
    return !spec->phased && fabs(chain->step - 1) < 1e-9 &&
           fabs(chain->origin - round(chain->origin)) < 1e-6;
}

bool horizontal_filter_init(struct horizontal_filter *filter, struct pool *pool,
                            const struct horizontal_spec *spec)
{
    int repeat = spec->nearest ? max_int(ceil_int(1 / spec->step - 1e-6), 1) : 1;
    *filter = (struct horizontal_filter){.spec = *spec, .repeat = repeat};
    struct chain chain = {.origin = (spec->origin + 0.5) * repeat - 0.5,
                          .step = spec->step * repeat,
                          .bandwidth = spec->bandwidth / (spec->step * repeat),
                          .gain = 1};
    while (chain.step > MAX_RESAMPLER_STEP || chain.bandwidth < NARROW_BANDWIDTH)
        if (filter->stage_count == MAX_HORIZONTAL_STAGES - 1 || !add_halving(filter, pool, &chain))
            return false;

    find_reached_samples(filter, chain.step);
    if (may_double(filter, &chain))
        return add_doubler(filter, pool, &chain);
    struct interpolator shape = choose_interpolator(spec, &chain);
    filter->last_step = lands_on_pixels(spec, &chain) ? COPIES : RESAMPLES;
    if (filter->last_step == RESAMPLES)
        chain.gain *= interpolator_response(shape, fmin(chain.bandwidth, 0.5));
    return (spec->is_flat && filter->last_step == RESAMPLES
                ? add_equaliser(filter, pool, &chain, shape)
                : add_low_pass(filter, pool, &chain)) &&
           add_resampler(filter, pool, &chain, shape);
}
