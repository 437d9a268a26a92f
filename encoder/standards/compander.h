/* BTSC's noise reduction, as OET-60 defines it. Both directions take their gains from the
 * compressed sound, so the one undoes the other. Full deviation is 1. */
#ifndef ENCODER_STANDARDS_COMPANDER_H
#define ENCODER_STANDARDS_COMPANDER_H

#include "filters/section.h"

struct compander {
    double rate_hz;
    struct section fixed;           /* the emphasis, or its inverse */
    double last_input, last_output; /* of the variable emphasis */
    struct detector {
        struct section weighting[2];
        double share, power; /* of each new square in the mean; and that mean */
        double least, reference;
    } wideband, spectral;
};

/* The filters are true at rates from some 200 kHz. */
struct compander compressor_at(double rate_hz);
struct compander expander_at(double rate_hz);

/* The result is clipped at `ceiling`. */
double compress(struct compander *compander, double sound, double ceiling);
double expand(struct compander *compander, double compressed);

#endif
