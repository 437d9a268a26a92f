/* The levels of a chip's DACs, and which of them are silent. */
#ifndef ENCODER_CHIPS_DACS_H
#define ENCODER_CHIPS_DACS_H

#include "encoder/chips/outputs.h"
#include "encoder/plan/plan.h"

/* What the datasheets recommend for a standard, in the present formats. */
struct chip_levels {
    int dac_gain, black_level;
};
struct chip_levels chip_recommended_levels(const tvenc_chip *chip, const struct standard *standard);

void chip_set_levels(tvenc_chip *chip, const struct standard *standard, tvenc_config *config);

/* A bit for each channel that is off, of which it warns. */
unsigned chip_silent_channels(tvenc_chip *chip, const struct plan *plan);

#endif
