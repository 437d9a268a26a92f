/* How a chip's registers set the size, place and filtering of the picture. */
#ifndef ENCODER_CHIPS_PICTURE_SETTINGS_H
#define ENCODER_CHIPS_PICTURE_SETTINGS_H

#include "encoder/chips/modes.h"

void chip_set_picture(tvenc_chip *chip, const struct chip_mode *mode, tvenc_config *config);

/* For the lines that pass through in the vertical blanking. */
int chip_blanking_flicker_lines(const tvenc_chip *chip, const struct chip_mode *mode);

#endif
