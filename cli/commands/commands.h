/* The program's commands. */
#ifndef CLI_COMMANDS_COMMANDS_H
#define CLI_COMMANDS_COMMANDS_H

#include "cli/options/options.h"

/* An option of the short help, with one line for it. */
struct brief_option {
    const char *name, *help;
};

struct command {
    const char *name, *operands, *summary;
    const char *description;
    const char *examples; /* a line each */
    /* Up to one without a name. NULL if all its help fits a screen. */
    const struct brief_option *brief_options;
    enum command_bit bit;
    bool (*run)(const struct settings *settings, struct fault *fault);
};

extern const struct command encode_command, play_command, preview_command, scope_command,
    tracks_command, modes_command, devices_command, registers_command;

/* NULL past the last. */
const struct command *command_at(int index);

#endif
