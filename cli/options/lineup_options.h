/* The settings of each channel of a line-up: the command line's, and over them its own line's. */
#ifndef CLI_OPTIONS_LINEUP_OPTIONS_H
#define CLI_OPTIONS_LINEUP_OPTIONS_H

#include "cli/commands/commands.h"
#include "formats/text/lineup_file.h"

/* Starts zeroed, and must not move. */
struct lineup_settings {
    struct lineup_file file;
    struct settings channels[MAX_STATIONS];
    char *labels[MAX_STATIONS]; /* the file and the line, for messages */
    char **paths;               /* that were made of its names */
    int path_count;
};

/* Release it even after a failure. */
bool lineup_settings_read(struct lineup_settings *lineup, const struct command *command,
                          const struct settings *shared, struct fault *fault);
void lineup_settings_release(struct lineup_settings *lineup);

/* Puts `label` before the text of a fault. Returns false. */
bool fail_at(const char *label, struct fault *fault);

#endif
