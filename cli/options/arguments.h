/* Reads a command line into settings, by the table of options. */
#ifndef CLI_OPTIONS_ARGUMENTS_H
#define CLI_OPTIONS_ARGUMENTS_H

#include "cli/commands/commands.h"

/* argv[0] is the command's name. The settings point into argv, which is reordered. */
bool parse_arguments(const struct command *command, int argc, char **argv,
                     struct settings *settings, struct fault *fault);

/* The same, over what the settings already hold. */
bool parse_more_arguments(const struct command *command, int argc, char **argv,
                          struct settings *settings, struct fault *fault);

#endif
