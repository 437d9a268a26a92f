/* Warns of registers that the datasheets forbid, or that a TV would not follow. */
#ifndef ENCODER_CHIPS_CHECKS_H
#define ENCODER_CHIPS_CHECKS_H

#include "encoder/chips/modes.h"
#include "encoder/plan/plan.h"

void chip_check(tvenc_chip *chip, const struct plan *plan);

#endif
