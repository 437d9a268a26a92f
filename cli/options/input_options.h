/* The operands, and the options for inputs that do not describe themselves. */
#ifndef CLI_OPTIONS_INPUT_OPTIONS_H
#define CLI_OPTIONS_INPUT_OPTIONS_H

#include "cli/options/encoder_options.h"

bool check_inputs(const struct settings *settings, struct fault *fault);

/* Fills in what `options` says of headerless frames and bus captures. */
bool describe_inputs(const struct settings *settings, const struct configuration *configuration,
                     struct source_options *options, struct fault *fault);

#endif
