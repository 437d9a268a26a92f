/* Programs a chip, and renders what it would send. */
#ifndef TESTS_SUPPORT_CHIPS_H
#define TESTS_SUPPORT_CHIPS_H

#include "encoder/chips/chip.h"
#include "tests/support/figures.h"

uint32_t field(const tvenc_chip *chip, const char *name);
/* `fields` is like "HP=3 VP=4". */
tvenc_chip *programmed(const char *name, int mode, const char *standard, const char *signal,
                       const char *fields);
tvenc_config configured(tvenc_chip *chip, const char *signal, int64_t rate_hz);
struct wave rendered(const char *name, int mode, const char *signal, const char *fields,
                     const tvenc_picture *picture);
int count_lit_lines(struct wave wave, double line_us, int lines, double at_us);

#endif
