#include "filters/picture/legaliser.h"

#include "base/numbers.h"

/* Each round aims this far within the range, so that a few are enough. */
enum { AIM_WITHIN = 128, MAX_ROUNDS = 20 };
/* These leave the local mean alone, and with it the brightness and the balance of the fields. */
enum { ROUNDS_THAT_KEEP_THE_MEAN = 8 };
#define MEAN_SHARE_OF_BAND 0.2
/* A narrow peak loses height in the filter, so it is overcorrected. */
#define BOOST 0.75

static void design_filters(struct legaliser *legaliser)
{
    const double lobes = 7,
                 cutoff = clamp_double(legaliser->spec.bandwidth, lobes / MAX_DESIGNED_TAPS, 0.5);
    int reach = min_int(ceil_int(lobes / 2 / cutoff), MAX_DESIGNED_TAPS / 2);
    legaliser->tap_count = 2 * reach;
    low_pass_taps(legaliser->low_pass, 2 * reach, (struct low_pass){cutoff, reach / 2.0},
                  reach - 1);
    low_pass_taps(legaliser->band_pass, 2 * reach,
                  (struct low_pass){MEAN_SHARE_OF_BAND * cutoff, reach}, reach - 1);
    for (int t = 0; t < 2 * reach; t++)
        legaliser->band_pass[t] = (int16_t)(legaliser->low_pass[t] - legaliser->band_pass[t]);
}

bool legaliser_init(struct legaliser *legaliser, struct pool *pool, const struct kernels *kernels,
                    const struct legaliser_spec *spec)
{
    *legaliser = (struct legaliser){*spec, kernels};
    if (spec->range_count == 0)
        return true;
    legaliser_set_swing(legaliser, (const double[2][2]){{0}});
    design_filters(legaliser);
    legaliser->shortfall = pool_row(pool, spec->count, MAX_DESIGNED_TAPS);
    return legaliser->shortfall &&
           dimmer_init(&legaliser->dimmer, pool, kernels, spec->count, spec->rise_samples);
}

/* Only the swing's size matters, so it is turned until the first part has one component. */
void legaliser_set_swing(struct legaliser *legaliser, const double vectors[2][2])
{
    const double *a = vectors[0], *b = vectors[1], length = fmax(hypot(a[0], a[1]), 1e-9);
    const double gains[3] = {length, (a[0] * b[0] + a[1] * b[1]) / length,
                             (a[0] * b[1] - a[1] * b[0]) / length};
    for (int r = 0; r < legaliser->spec.range_count; r++) {
        const struct legal_range *range = &legaliser->spec.ranges[r];
        legaliser->limits[r] = (struct swing_limits){range->lowest, range->highest};
        for (int i = 0; i < 3; i++)
            legaliser->limits[r].gains[i] = to_fixed(gains[i] * range->boost, GAIN_BITS);
    }
}

static bool level_is_legal(const struct legaliser *legaliser, const int16_t *level)
{
    struct extent extent = legaliser->kernels->extent_of(level, legaliser->spec.count);
    return extent.lowest >= legaliser->limits[0].lowest &&
           extent.highest <= legaliser->limits[0].highest;
}

/* Adds what clipping would, but only within the level's own band. */
static void cancel_peaks(const struct legaliser *legaliser, int16_t *level, int round)
{
    const struct kernels *kernels = legaliser->kernels;
    int count = legaliser->spec.count;
    int lowest = legaliser->limits[0].lowest + AIM_WITHIN,
        highest = legaliser->limits[0].highest - AIM_WITHIN;
    int16_t *shortfall = legaliser->shortfall;
    for (int i = 0; i < count; i++)
        shortfall[i] = (int16_t)(clamp_int(level[i], lowest, highest) - level[i]);
    /* What is wide loses no height, and is left for the first round with the whole band. */
    if (round != ROUNDS_THAT_KEEP_THE_MEAN)
        kernels->amplify(shortfall, shortfall, to_fixed(BOOST, GAIN_BITS), 0, count);
    kernels->add_convolved(level, level, shortfall - (legaliser->tap_count / 2 - 1),
                           round < ROUNDS_THAT_KEEP_THE_MEAN ? legaliser->band_pass
                                                             : legaliser->low_pass,
                           legaliser->tap_count, count);
}

void legalise_level(struct legaliser *legaliser, int16_t *level)
{
    for (int round = 0; legaliser->spec.range_count && !level_is_legal(legaliser, level); round++) {
        if (round < MAX_ROUNDS)
            cancel_peaks(legaliser, level, round);
        else
            for (int i = 0; i < legaliser->spec.count; i++)
                level[i] = (int16_t)clamp_int(level[i], legaliser->limits[0].lowest,
                                              legaliser->limits[0].highest);
    }
}

static enum fit fit_every_range(const struct legaliser *legaliser, const int16_t *const rows[3])
{
    enum fit worst = FITS;
    for (int r = 0; r < legaliser->spec.range_count && worst != NEVER_FITS; r++) {
        enum fit fit = legaliser->kernels->fit_swing(legaliser->dimmer.squares, rows,
                                                     &legaliser->limits[r], legaliser->spec.count);
        worst = fit > worst ? fit : worst;
    }
    return worst;
}

bool legalise_level_under(struct legaliser *legaliser, int16_t *level,
                          const int16_t *const parts[2])
{
    const int16_t *const rows[3] = {level, parts[0], parts[1]};
    enum fit fit = fit_every_range(legaliser, rows);
    if (fit == NEVER_FITS) {
        dimmer_forget(&legaliser->dimmer);
        legalise_level(legaliser, level);
        fit = fit_every_range(legaliser, rows);
    }
    return fit != FITS;
}
