#include "filters/design.h"

#include "base/numbers.h"
#include "filters/kernels.h"

/* Side lobes about 54 dB down. */
static const double LOW_PASS_BETA = 5;

double sinc(double x)
{
    return fabs(x) < 1e-9 ? 1 : sin(PI * x) / (PI * x);
}

static double bessel_i0(double x)
{
    double sum = 1, term = 1;
    for (int k = 1; term > 1e-7; k++) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

double kaiser(double x, double beta)
{
    return fabs(x) < 1 ? bessel_i0(beta * sqrt(1 - x * x)) / bessel_i0(beta) : 0;
}

double cubic(double x, double softness)
{
    double b = softness, c = (1 - softness) / 2, d = fabs(x);
    if (d < 1)
        return (((12 - 9 * b - 6 * c) * d - 18 + 12 * b + 6 * c) * d * d + 6 - 2 * b) / 6;
    if (d < 2)
        return ((((-b - 6 * c) * d + 6 * b + 30 * c) * d - 12 * b - 48 * c) * d + 8 * b + 24 * c) /
               6;
    return 0;
}

double low_pass_at(struct low_pass filter, double distance)
{
    return 2 * filter.cutoff * sinc(2 * filter.cutoff * distance) *
           kaiser(distance / filter.reach, LOW_PASS_BETA);
}

/* A Gaussian edge dies away within the reach, so no window is needed to blur the response. */
void shaped_filter_weights(double *weights, int count, struct shaped_filter filter, double centre)
{
    double softness = 0.83 / filter.edge.reach, step = 0.2 / filter.edge.reach;
    for (int t = 0; t < count; t++)
        weights[t] = 0;
    for (int i = 0; i * step < filter.edge.cutoff + 4 * softness; i++) {
        double frequency = (i + 0.5) * step;
        double complex wave = step * erfc((frequency - filter.edge.cutoff) / softness) *
                              cexp(2 * PI * I * frequency * centre) *
                              (filter.response ? filter.response(frequency, filter.context) : 1),
                       turn = cexp(-2 * PI * I * frequency);
        for (int t = 0; t < count; t++, wave *= turn)
            weights[t] += creal(wave);
    }
}

void round_taps_to_unity(int16_t *taps, const double *weights, int count)
{
    double total = 0, running = 0;
    for (int i = 0; i < count; i++)
        total += weights[i];
    /* Rounding the running sum keeps every tap within one step, however many there are. */
    int given = 0;
    for (int i = 0; i < count; i++) {
        running += weights[i];
        int due = round_int(running / total * TAP_ONE);
        taps[i] = (int16_t)(due - given);
        given = due;
    }
}

void centre_weights(double *weights, int count, double centre)
{
    double total = 0, moment = 0, size = 0, size_moment = 0, spread = 0;
    for (int i = 0; i < count; i++) {
        total += weights[i];
        moment += weights[i] * i;
        size += fabs(weights[i]);
        size_moment += fabs(weights[i]) * i;
    }
    double middle = size_moment / size;
    for (int i = 0; i < count; i++)
        spread += fabs(weights[i]) * (i - middle) * (i - middle);
    for (int i = 0; i < count && spread > 1e-9; i++)
        weights[i] += (centre * total - moment) / spread * fabs(weights[i]) * (i - middle);
}

void low_pass_taps(int16_t *taps, int count, struct low_pass filter, double centre)
{
    double weights[MAX_DESIGNED_TAPS];
    for (int i = 0; i < count; i++)
        weights[i] = low_pass_at(filter, i - centre);
    centre_weights(weights, count, centre);
    round_taps_to_unity(taps, weights, count);
}

double taps_response(const int16_t *taps, int count, double centre, double frequency)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += taps[i] * cos(2 * PI * frequency * (i - centre));
    return sum / TAP_ONE;
}

double solve_rising(double (*function)(double x, const void *context), const void *context,
                    double low, double high)
{
    for (int i = 0; i < 16; i++) {
        double middle = (low + high) / 2;
        if (function(middle, context) < 0)
            low = middle;
        else
            high = middle;
    }
    return (low + high) / 2;
}
