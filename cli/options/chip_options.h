/* The options that program a chip. */
#ifndef CLI_OPTIONS_CHIP_OPTIONS_H
#define CLI_OPTIONS_CHIP_OPTIONS_H

#include "cli/options/settings.h"

/* The caller closes *chip, even after a failure. */
bool program_chip(const struct settings *settings, tvenc_chip **chip, struct fault *fault);

/* Also passes on the chip's warnings. */
bool configure_by_chip(tvenc_chip *chip, tvenc_config *config, struct fault *fault);

#endif
