/* What the equipment or file format at the far end needs. */
#ifndef DEVICES_TARGETS_H
#define DEVICES_TARGETS_H

#include "pipeline/job.h"

/* Before a chip is programmed: the signal that the target implies. */
const char *target_signal(const struct settings *settings);

/* Sets the type, rate and range. `usual` is what the configuration comes to without a target. */
bool fit_target(const struct settings *settings, const tvenc_info *usual, tvenc_config *config,
                struct fault *fault);

bool has_target(const struct settings *settings);

/* The command that plays the output, for the caller to free. NULL if there is none. */
char *playing_command(const struct job *job);

#endif
