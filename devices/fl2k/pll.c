#include "devices/fl2k/pll.h"

#include <math.h>

#include "base/ratio.h"

#define CRYSTAL_HZ 10000000

/* The crystal times (16m + f) / d. The library truncates, so it names each a little low. */
struct fl2k_rate fl2k_nearest_rate(tvenc_ratio wanted_hz)
{
    struct fl2k_rate best = {0};
    double least_error = INFINITY;
    for (int m = 6; m >= 3; m--) {
        for (int d = 63; d >= 2; d--) {
            for (int f = 1; f <= 15; f++) {
                double error = fabs((double)CRYSTAL_HZ * (16 * m + f) / d - ratio_value(wanted_hz));
                if (error >= least_error)
                    continue;
                int base = 16 * CRYSTAL_HZ * m / d;
                least_error = error;
                best = (struct fl2k_rate){ratio_of((int64_t)CRYSTAL_HZ * (16 * m + f), d),
                                          (uint32_t)(base + f * (base / (16 * m)))};
            }
        }
    }
    return best;
}
