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

/* Some modes run at two rates. Gives `mode` itself unless the other has this standard. */
const struct chip_mode *chip_mode_at_rate_of(const struct chip_mode *mode,
                                             const struct standard *standard);

/* The standard that a mode has unless another is chosen. */
const struct standard *chip_usual_standard(const struct chip_mode *mode);

/* The colour system that VOS and PALN choose. */
const struct standard *chip_automatic_standard(const tvenc_chip *chip);

/* Whether the input is the digital picture of 525 or 625 interlaced lines; and the output too. */
bool chip_mode_takes_bt601(const struct chip_mode *mode);
bool chip_mode_is_bt601(const struct chip_mode *mode);

/* 0 unless the mode departs from its standard's count. */
int chip_frame_lines(const struct chip_mode *mode);
int chip_tv_lines(const struct chip_mode *mode);

/* The XCM that a mode demands; -1 if it takes any. */
int chip_mode_xcm(const tvenc_chip *chip, const struct chip_mode *mode);

/* The pixel clock that M and N give a clock master. */
double chip_pll_hz(const tvenc_chip *chip);

tvenc_ratio chip_dac_rate_hz(const struct chip_mode *mode);
double chip_pixel_clock_hz(const struct chip_mode *mode);
double chip_picture_us(const struct chip_mode *mode);
uint32_t chip_nominal_fsci(const struct chip_mode *mode, const struct standard *standard);

#endif
