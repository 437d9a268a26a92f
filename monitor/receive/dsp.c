#include "monitor/receive/dsp.h"

#include <stdlib.h>

#include "filters/design.h"

enum { PHASES = 1 << SUBSTEP_BITS };

float *float_row(struct pool *pool, int count, int margin)
{
    float *row = pool_array(pool, (size_t)count + 2 * (size_t)margin, sizeof *row);
    return row ? row + margin : NULL;
}

static void write_low_pass(float *taps, int count, double centre, double cutoff, double reach,
                           double beta)
{
    double total = 0;
    for (int t = 0; t < count; t++) {
        taps[t] = (float)(sinc(2 * cutoff * (t - centre)) * kaiser((t - centre) / reach, beta));
        total += taps[t];
    }
    for (int t = 0; t < count; t++)
        taps[t] = (float)(taps[t] / total);
}

bool fir_low_pass(struct fir *fir, struct pool *pool, double cutoff, int reach)
{
    *fir = (struct fir){reach, float_row(pool, 2 * reach + 1, 0)};
    if (fir->taps)
        write_low_pass(fir->taps, 2 * reach + 1, reach, cutoff, reach + 1, 6);
    return fir->taps;
}

bool fir_for_response(struct fir parts[2], struct pool *pool, int reach,
                      double complex (*response)(double frequency, const void *context),
                      const void *context)
{
    int points = 4 * reach;
    for (int part = 0; part < 2; part++) {
        parts[part] = (struct fir){reach, float_row(pool, 2 * reach + 1, 0)};
        if (!parts[part].taps)
            return false;
    }
    for (int point = 0; point < points; point++) {
        double frequency = (double)point / points - 0.5;
        double complex tap = response(frequency, context) / points *
                             turned_by(2 * PI * frequency * reach),
                       turn = turned_by(-2 * PI * frequency);
        for (int t = 0; t <= 2 * reach && tap != 0; t++, tap *= turn) {
            double taper = fade_in(4.0 * (reach + 1 - abs(t - reach)) / reach);
            parts[0].taps[t] += (float)(taper * creal(tap));
            parts[1].taps[t] += (float)(taper * cimag(tap));
        }
    }
    return true;
}

struct smoother smoother_of(int order, double corner_hz, double rate_hz)
{
    struct smoother smoother = {order / 2};
    for (int i = 0; i < smoother.count; i++)
        smoother.sections[i] =
            section_of((struct polynomial){{1}},
                       (struct polynomial){
                           {1, 2 * cos(PI * (i + 0.5) / order) / corner_hz, pow(corner_hz, -2)}},
                       rate_hz);
    return smoother;
}

double smoother_run(struct smoother *smoother, double value)
{
    for (int i = 0; i < smoother->count; i++)
        value = section_run(&smoother->sections[i], value);
    return value;
}

double complex smoother_run_both(struct smoother pair[2], double complex value)
{
    return smoother_run(&pair[0], creal(value)) + I * smoother_run(&pair[1], cimag(value));
}

bool reconstructor_init(struct reconstructor *reconstructor, struct pool *pool, double step,
                        int lobes)
{
    double stretch = step > 1.001 ? step : 1;
    int reach = ceil_int(lobes * stretch),
        count = ceil_int(2.0 * reach / FLOAT_TAP_GROUP) * FLOAT_TAP_GROUP;
    *reconstructor = (struct reconstructor){reach, count, float_row(pool, (PHASES + 1) * count, 0)};
    for (int phase = 0; reconstructor->taps && phase <= PHASES; phase++)
        write_low_pass(reconstructor->taps + phase * count, 2 * reach,
                       reach - 1 + (double)phase / PHASES, 0.5 / stretch, reach, 7);
    return reconstructor->taps;
}

float reconstruct(const struct reconstructor *reconstructor, const float *row, double position)
{
    int index = (int)position, count = 2 * reconstructor->reach;
    const float *taps =
        reconstructor->taps + (int)((position - index) * PHASES + 0.5) * reconstructor->tap_count;
    const float *values = row + index + 1 - reconstructor->reach;
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int t = 0; t < count; t++)
        sum += taps[t] * values[t];
    return sum;
}

/* Hoare's selection. */
static double select_rank(double *values, int count, int rank)
{
    for (int low = 0, high = count - 1; low < high;) {
        double pivot = values[rank];
        int i = low, j = high;
        while (i <= j) {
            while (values[i] < pivot)
                i++;
            while (values[j] > pivot)
                j--;
            if (i > j)
                break;
            double other = values[i];
            values[i++] = values[j];
            values[j--] = other;
        }
        low = j < rank ? i : low;
        high = i > rank ? j : high;
    }
    return values[rank];
}

double quantile(double *values, int count, double share)
{
    return count ? select_rank(values, count, round_int(share * (count - 1))) : 0;
}

void line_fit_add(struct line_fit *fit, double x, double y)
{
    double dx = x - fit->mean_x;
    fit->count++;
    fit->mean_x += dx / fit->count;
    fit->mean_y += (y - fit->mean_y) / fit->count;
    fit->xx += dx * (x - fit->mean_x);
    fit->xy += dx * (y - fit->mean_y);
}

double line_fit_slope(const struct line_fit *fit)
{
    return fit->xx > 0 ? fit->xy / fit->xx : 0;
}

double line_fit_at(const struct line_fit *fit, double x)
{
    return fit->mean_y + line_fit_slope(fit) * (x - fit->mean_x);
}

double complex tone_fit_phasor(const struct tone_fit *fit)
{
    if (fit->count < 4)
        return 0;
    /* About the means, product = p * squares + conj(p) * norm for the signal 2 Re(p * carrier). */
    double complex product = fit->product - fit->level * fit->sum / fit->count,
                   squares = fit->squares - fit->sum * fit->sum / fit->count;
    double norm = fit->count - creal(fit->sum * conj(fit->sum)) / fit->count,
           determinant = norm * norm - creal(squares * conj(squares));
    return determinant > 1e-6
               ? 2 * I * (norm * conj(product) - conj(squares) * product) / determinant
               : 0;
}
