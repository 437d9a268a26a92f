/* The colour system and the subcarrier that the registers choose. */
#ifndef ENCODER_CHIPS_SUBCARRIER_H
#define ENCODER_CHIPS_SUBCARRIER_H

#include "encoder/chips/modes.h"

/* Whether the chip works its increment out, and leaves FSCI aside. */
bool chip_calculates_increment(const tvenc_chip *chip);
uint32_t chip_increment(const tvenc_chip *chip);

/* At the mode's nominal clock. */
double chip_subcarrier_hz(const tvenc_chip *chip, const struct chip_mode *mode);

const struct standard *chip_current_standard(const tvenc_chip *chip, const struct chip_mode *mode);

/* The VOS of a colour system that a standard-definition mode has; -1 if it lacks it. */
int chip_vos_for(const struct chip_mode *mode, const struct standard *standard);

#endif
