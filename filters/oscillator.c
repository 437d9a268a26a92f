#include "filters/oscillator.h"

#include "base/numbers.h"

static struct rotation rotation_by(double turns)
{
    return (struct rotation){cos(2 * PI * turns), sin(2 * PI * turns)};
}

bool oscillator_init(struct oscillator *oscillator, struct pool *pool,
                     const struct kernels *kernels, uint32_t step, int count)
{
    oscillator->kernels = kernels;
    oscillator->sine = pool_row(pool, count, 0);
    oscillator->cosine = pool_row(pool, count, 0);
    if (!oscillator->sine || !oscillator->cosine)
        return false;
    for (int i = 0; i < 256; i++) {
        oscillator->coarse[i] = rotation_by(i / 256.0);
        oscillator->fine[i] = rotation_by(i / 65536.0);
    }
    for (int i = 0; i < count; i++) {
        struct rotation carrier = oscillator_rotation(oscillator, (uint32_t)i * step);
        oscillator->sine[i] = to_fixed(carrier.sine, GAIN_BITS);
        oscillator->cosine[i] = to_fixed(carrier.cosine, GAIN_BITS);
    }
    return true;
}

/* Turning U and V by the line's starting phase lets every line use the same tables. */
void oscillator_modulate(const struct oscillator *oscillator, struct rotation start,
                         int16_t *samples, const int16_t *const rows[2], const double to_uv[2][2],
                         int first, int count)
{
    int16_t matrix[4];
    for (int row = 0; row < 2; row++) {
        double u = to_uv[row][0], v = to_uv[row][1];
        matrix[2 * row] = to_fixed(u * start.cosine - v * start.sine, GAIN_BITS);
        matrix[2 * row + 1] = to_fixed(u * start.sine + v * start.cosine, GAIN_BITS);
    }
    oscillator->kernels->modulate(samples + first, rows[0], rows[1], oscillator->sine + first,
                                  oscillator->cosine + first, matrix, count);
}
