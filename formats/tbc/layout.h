/* The geometry and levels of ld-decode's TBC files. */
#ifndef FORMATS_TBC_LAYOUT_H
#define FORMATS_TBC_LAYOUT_H

#include "encoder/tvenc.h"

struct tbc_layout {
    const char *standard, *system;
    tvenc_ratio rate_hz;
    int width, height;                /* of a field */
    int sync, blanking, black, white; /* as 16-bit codes */
    int burst[2], active[2];
    double delay;              /* the sample of a frame's first row at which 0H lies */
    int phases;                /* fields in a colour sequence */
    bool is_subcarrier_locked; /* and not to the lines, which then lean */
};

/* NULL if the format lacks the standard at that rate. An unset rate gives the usual layout. */
const struct tbc_layout *tbc_layout_for(const char *standard, tvenc_ratio rate_hz);

double tbc_burst_ire(const struct tbc_layout *layout);

#endif
