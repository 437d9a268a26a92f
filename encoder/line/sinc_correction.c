#include "encoder/line/sinc_correction.h"

#include <string.h>

#include "filters/fitting.h"
#include "filters/picture/horizontal.h"
#include "filters/rows.h"

enum { CENTRE = SINC_TAPS / 2 - 1 };

bool sinc_correction_init(struct sinc_correction *correction, struct pool *pool,
                          const struct plan *plan)
{
    double top = fmin(0.5 / plan->samples_per_clock, FULL_BANDWIDTH);
    struct fitted_point points[FITTED_POINTS];
    for (int p = 0; p < FITTED_POINTS; p++) {
        double frequency = 0.5 * p / (FITTED_POINTS - 1);
        points[p] =
            (struct fitted_point){frequency, 1 / sinc(frequency), frequency <= top ? 1 : 1e-3};
    }
    struct fitter fitter;
    *correction = (struct sinc_correction){plan, .uncorrected =
                                                     pool_row(pool, plan->max_line_samples, BLOCK)};
    if (!correction->uncorrected || !fitter_init(&fitter, pool, points, SINC_TAPS - 1))
        return false;
    fitter_make_taps(&fitter, correction->taps, CENTRE);
    return true;
}

void sinc_correct(const struct sinc_correction *correction, int16_t *line, int count)
{
    memcpy(correction->uncorrected, line, (size_t)count * sizeof *line);
    fill_row(correction->uncorrected, count, count + SINC_TAPS, 0);
    correction->plan->kernels->convolve(line, correction->uncorrected - CENTRE, correction->taps,
                                        SINC_TAPS, whole_blocks(count));
}
