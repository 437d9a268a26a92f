/* Where HP and VP put the picture. */
#ifndef ENCODER_CHIPS_POSITION_H
#define ENCODER_CHIPS_POSITION_H

#include "encoder/chips/modes.h"

/* From the middle of the screen: right in the standard's pixels, and down in lines of the frame. */
struct chip_offset {
    double x, y;
};

struct chip_offset chip_picture_offset(const tvenc_chip *chip, const struct chip_mode *mode);

/* Writes the HP and VP, of those that the datasheets allow, which come nearest to an offset. */
void chip_place_picture(tvenc_chip *chip, const struct chip_mode *mode, struct chip_offset wanted);

/* The highest VP that the datasheets allow. Above it, the first family sends no vertical sync. */
int chip_last_vp(const struct chip_mode *mode);

bool chip_takes_hp(const tvenc_chip *chip, const struct chip_mode *mode);

#endif
