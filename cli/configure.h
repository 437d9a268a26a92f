/* Turns settings into the encoder's configuration. */
#ifndef CLI_CONFIGURE_H
#define CLI_CONFIGURE_H

#include "cli/settings.h"

bool configure(const struct settings *settings, tvenc_config *config, struct fault *fault);

#endif
