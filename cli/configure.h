/* Turns settings into the encoder's configuration. */
#ifndef CLI_CONFIGURE_H
#define CLI_CONFIGURE_H

#include "cli/settings.h"

/* The configuration may point into the rest, so this must not move. */
struct configuration {
    tvenc_config config;
    tvenc_modeline modeline;
    tvenc_chip *chip; /* NULL without --chip */
};

void configuration_release(struct configuration *configuration);

/* It starts zeroed. Release it even after a failure. */
bool configure(const struct settings *settings, struct configuration *configuration,
               struct fault *fault);

#endif
