#include "tests/support/spectrum.h"

#include "base/numbers.h"

void transform(double complex *values, int count)
{
    for (int i = 1, reversed = 0; i < count; i++) {
        for (int bit = count / 2; !((reversed ^= bit) & bit);)
            bit /= 2;
        double complex own = values[i];
        if (i < reversed) {
            values[i] = values[reversed];
            values[reversed] = own;
        }
    }
    for (int half = 1; half < count; half *= 2) {
        const double complex turn = cexp(-PI * I / half);
        for (int start = 0; start < count; start += 2 * half) {
            double complex wave = 1;
            for (int i = start; i < start + half; i++, wave *= turn) {
                double complex odd = values[i + half] * wave;
                values[i + half] = values[i] - odd;
                values[i] += odd;
            }
        }
    }
}

void transform_back(double complex *values, int count)
{
    for (int i = 0; i < count; i++)
        values[i] = conj(values[i]) / count;
    transform(values, count);
    for (int i = 0; i < count; i++)
        values[i] = conj(values[i]);
}
