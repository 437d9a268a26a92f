/* How a chip's registers set the size, place and filtering of the picture. */
#ifndef ENCODER_CHIPS_PICTURE_SETTINGS_H
#define ENCODER_CHIPS_PICTURE_SETTINGS_H

#include "encoder/chips/modes.h"

/* The HP that centres the picture. For VP, that is 0. */
int chip_centred_hp(const tvenc_chip *chip);

void chip_set_picture(tvenc_chip *chip, const struct chip_mode *mode, tvenc_config *config);

#endif
