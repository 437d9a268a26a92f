/* The sample rates that an FL2000 can make. */
#ifndef DEVICES_FL2K_PLL_H
#define DEVICES_FL2K_PLL_H

#include "encoder/tvenc.h"

struct fl2k_rate {
    tvenc_ratio true_hz;
    uint32_t nominal_hz; /* what libosmo-fl2k calls it, and must be asked for */
};

struct fl2k_rate fl2k_nearest_rate(tvenc_ratio wanted_hz);

#endif
