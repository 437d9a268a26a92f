#include "encoder/sound/limiter_filters.h"

#include <stddef.h>

#include "base/numbers.h"
#include "filters/design.h"

/* Flat to 15 kHz, and gone by 16.5. */
#define BAND_LIMIT_HZ 15750.0
enum { INTERPOLATOR_REACH = 8 };

typedef double impulse(double age, double emphasis);

static double band_limit_at(double age, double emphasis)
{
    (void)emphasis;
    return low_pass_at((struct low_pass){BAND_LIMIT_HZ / TVENC_SOUND_RATE_HZ, BAND_LIMIT_REACH},
                       age);
}

static double whole_at(double age, double emphasis)
{
    (void)emphasis;
    return low_pass_at((struct low_pass){0.5, INTERPOLATOR_REACH}, age);
}

/* A Gaussian as wide as the time constant takes away at least what pre-emphasis adds. */
static double bass_at(double age, double emphasis)
{
    return exp(-pow(age / emphasis, 2) / 2);
}

struct design {
    impulse *shape;
    int reach;
    double emphasis; /* the time constant, in samples */
};

/* Adds `slope` times its slope, at `place` after each sample. A steady level passes at `gain`. */
static void design_filter(struct sound_filter *filter, struct design design, double place,
                          double slope, double gain)
{
    const double nudge = 1e-3;
    double weights[COUNT_OF(filter->taps)], total = 0;
    filter->kernels = kernels_find(NULL);
    filter->reach = design.reach;
    for (int t = 0; t <= 2 * design.reach; t++) {
        double age = design.reach + place - t, later = design.shape(age + nudge, design.emphasis),
               earlier = design.shape(age - nudge, design.emphasis);
        /* A window's end is a step, whose slope is no part of the shape. */
        weights[t] = later == 0 || earlier == 0
                         ? 0
                         : (later + earlier) / 2 + slope * (later - earlier) / (2 * nudge);
        total += weights[t];
    }
    for (int t = 0; t <= 2 * design.reach; t++)
        filter->taps[t] = (float)(gain * weights[t] / total);
}

void limiter_filters_init(struct limiter_filters *filters, const struct rf_system *system)
{
    *filters = (struct limiter_filters){.band_limit = {kernels_find(NULL), .taps = {1}}};
    if (system)
        design_filter(&filters->band_limit, (struct design){band_limit_at, BAND_LIMIT_REACH}, 0, 0,
                      1);
    if (!system || system->emphasis_us == 0)
        return;
    double emphasis = system->emphasis_us / 1e6 * TVENC_SOUND_RATE_HZ,
           gain = 1 / rf_reference_emphasis(system);
    struct design bass = {bass_at, ceil_int(4 * emphasis), emphasis};
    design_filter(&filters->bass, bass, 0, 0, 1);
    filters->place_count = DEVIATION_PLACES;
    for (int i = 0; i < DEVIATION_PLACES; i++) {
        double place = (i + 0.5) / DEVIATION_PLACES;
        design_filter(&filters->deviation[i], (struct design){whole_at, INTERPOLATOR_REACH}, place,
                      emphasis, gain);
        design_filter(&filters->bass_deviation[i], bass, place, emphasis, gain);
    }
}
