#include "filters/fitting.h"

#include "base/numbers.h"

static double *factor_row(const struct fitter *fitter, int row)
{
    return fitter->factor + row * fitter->tap_count;
}

static double correlation(const struct fitter *fitter, int distance)
{
    double sum = 0;
    for (int p = 0; p < FITTED_POINTS; p++)
        sum += fitter->points[p].weight * fitter->waves[distance][p][0];
    return sum;
}

static void factorise(const struct fitter *fitter)
{
    for (int row = 0; row < fitter->tap_count; row++) {
        double *own = factor_row(fitter, row);
        for (int column = 0; column <= row; column++) {
            const double *other = factor_row(fitter, column);
            /* The slight excess keeps taps small where the response leaves them free. */
            double rest = correlation(fitter, row - column) * (row == column ? 1 + 1e-9 : 1);
            for (int k = 0; k < column; k++)
                rest -= own[k] * other[k];
            own[column] = row == column ? sqrt(rest) : rest / other[column];
        }
    }
}

bool fitter_init(struct fitter *fitter, struct pool *pool,
                 const struct fitted_point points[FITTED_POINTS], int tap_count)
{
    size_t count = (size_t)tap_count;
    *fitter = (struct fitter){points, tap_count, pool_array(pool, count * count, sizeof(double)),
                              pool_array(pool, count, sizeof *fitter->waves)};
    if (!fitter->factor || !fitter->waves)
        return false;
    for (int t = 0; t < tap_count; t++)
        for (int p = 0; p < FITTED_POINTS; p++) {
            fitter->waves[t][p][0] = cos(2 * PI * points[p].frequency * t);
            fitter->waves[t][p][1] = sin(2 * PI * points[p].frequency * t);
        }
    factorise(fitter);
    return true;
}

static void solve(const struct fitter *fitter, double *values)
{
    for (int row = 0; row < fitter->tap_count; row++) {
        for (int k = 0; k < row; k++)
            values[row] -= factor_row(fitter, row)[k] * values[k];
        values[row] /= factor_row(fitter, row)[row];
    }
    for (int row = fitter->tap_count - 1; row >= 0; row--) {
        for (int k = row + 1; k < fitter->tap_count; k++)
            values[row] -= factor_row(fitter, k)[row] * values[k];
        values[row] /= factor_row(fitter, row)[row];
    }
}

void fitter_make_taps(const struct fitter *fitter, int16_t *taps, double centre)
{
    double weights[MAX_DESIGNED_TAPS] = {0};
    for (int p = 0; p < FITTED_POINTS; p++) {
        const struct fitted_point *point = &fitter->points[p];
        double angle = 2 * PI * point->frequency * centre, size = point->weight * point->gain;
        double cosine = size * cos(angle), sine = size * sin(angle);
        for (int t = 0; t < fitter->tap_count; t++)
            weights[t] += cosine * fitter->waves[t][p][0] + sine * fitter->waves[t][p][1];
    }
    solve(fitter, weights);
    centre_weights(weights, fitter->tap_count, centre);
    round_taps_to_unity(taps, weights, fitter->tap_count);
}
