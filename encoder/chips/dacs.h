/* What a chip's DACs put out, and at what levels. */
#ifndef ENCODER_CHIPS_DACS_H
#define ENCODER_CHIPS_DACS_H

#include "encoder/chips/modes.h"

enum chip_format { FORMAT_COMPOSITE, FORMAT_RGB, FORMAT_COMPONENT, FORMAT_BYPASS, FORMAT_DVI };

enum chip_format chip_format(const tvenc_chip *chip);

/* The format that the first signal of a list needs; FORMAT_COMPOSITE for what all have. */
enum chip_format chip_format_for(const char *signals);

/* Checks config->signal against the format, or sets it to the format's usual signal. */
tvenc_status chip_choose_signal(tvenc_chip *chip, tvenc_config *config, tvenc_error *error);

/* What the datasheets recommend for a standard, in the present formats. */
struct chip_levels {
    int dac_gain, black_level;
};
struct chip_levels chip_recommended_levels(const tvenc_chip *chip, const struct standard *standard);

void chip_set_levels(tvenc_chip *chip, const struct standard *standard, tvenc_config *config);

/* Silences the channels whose DACs are off. The rest of the configuration must be complete. */
tvenc_status chip_apply_power(tvenc_chip *chip, tvenc_config *config, tvenc_error *error);

bool chip_takes_ycbcr(const tvenc_chip *chip);

#endif
