/* The chips' display modes. */
#ifndef ENCODER_CHIPS_MODES_H
#define ENCODER_CHIPS_MODES_H

#include "encoder/chips/chip.h"
#include "encoder/standards/standards.h"

struct chip_mode {
    unsigned chips;
    int number;
    int ir, vos, sr; /* of a standard-definition mode, VOS is 0 for 625 lines and 1 for 525 */
    int width, height, h_total, v_total;
    int pll_n, pll_m;
    bool interlaced_input;
    /* Standard definition alone: */
    tvenc_ratio scale;
    int dac_samples; /* in a line */
    /* High definition alone: */
    const char *standard;
};

/* Each is NULL if the chip has no such mode. */
const struct chip_mode *chip_mode_numbered(const tvenc_chip *chip, int number);
const struct chip_mode *chip_current_mode(const tvenc_chip *chip);

/* The standard that a mode has unless another is chosen. */
const struct standard *chip_usual_standard(const struct chip_mode *mode);

/* The colour system that VOS and PALN choose. */
const struct standard *chip_automatic_standard(const tvenc_chip *chip);

/* 0 unless the mode departs from its standard's count. */
int chip_frame_lines(const struct chip_mode *mode);

tvenc_ratio chip_dac_rate_hz(const struct chip_mode *mode);
double chip_pixel_clock_hz(const struct chip_mode *mode);
double chip_picture_us(const struct chip_mode *mode);
uint32_t chip_nominal_fsci(const struct chip_mode *mode, const struct standard *standard);

#endif
