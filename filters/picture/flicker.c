#include "filters/picture/flicker.h"

#include "base/numbers.h"
#include "filters/fitting.h"
#include "filters/rows.h"

/* Half of the remedy is given at this frequency. */
#define CUTOFF_PER_CLOCK 0.098
#define REACH_CLOCKS 4.0
/* How far the eye blurs flicker along a line: the deviation of a Gaussian. */
#define EYE_BLUR_CLOCKS 4.0

/* At each frequency, the flicker that is left weighs against the detail that is lost. */
static void describe_response(struct fitted_point *points, double pixels_per_clock)
{
    for (int p = 0; p < FITTED_POINTS; p++) {
        double frequency = 0.5 * p / (FITTED_POINTS - 1), per_clock = frequency * pixels_per_clock;
        double flicker =
            exp(pow(2 * PI * EYE_BLUR_CLOCKS, 2) * (pow(CUTOFF_PER_CLOCK, 2) - pow(per_clock, 2)));
        points[p] = (struct fitted_point){frequency, flicker / (1 + flicker), 1 + flicker};
    }
}

bool flicker_filter_init(struct flicker_filter *filter, struct pool *pool, int width,
                         double pixels_per_clock)
{
    double scale = clamp_double(pixels_per_clock, 1 / REACH_CLOCKS,
                                (MAX_DESIGNED_TAPS / 2.0 - 1) / REACH_CLOCKS);
    int centre = round_int(REACH_CLOCKS * scale);
    struct fitted_point points[FITTED_POINTS];
    struct fitter fitter;
    describe_response(points, scale);
    *filter = (struct flicker_filter){width, .tap_count = 2 * centre + 2,
                                      .remedy = pool_row(pool, width, MAX_DESIGNED_TAPS)};
    if (!filter->remedy || !fitter_init(&fitter, pool, points, filter->tap_count - 1))
        return false;
    fitter_make_taps(&fitter, filter->low_pass, centre);
    return true;
}

void flicker_filter_run(const struct flicker_filter *filter, const struct kernels *kernels,
                        int16_t *filtered, const int16_t *row)
{
    int width = filter->width, reach = filter->tap_count / 2;
    int16_t *remedy = filter->remedy;
    fill_row(remedy, -reach, 0, remedy[0]);
    fill_row(remedy, width, width + reach, remedy[width - 1]);
    kernels->add_convolved(filtered, row, remedy - (reach - 1), filter->low_pass, filter->tap_count,
                           whole_blocks(width));
}
