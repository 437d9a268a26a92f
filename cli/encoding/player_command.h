/* The command that plays what encode wrote for a --target. */
#ifndef CLI_ENCODING_PLAYER_COMMAND_H
#define CLI_ENCODING_PLAYER_COMMAND_H

#include "cli/encoding/broadcast.h"

/* For the caller to free. NULL if there is none. */
char *player_command(const struct broadcast *broadcast, const struct staged_files *outputs);

void say_player_command(const struct broadcast *broadcast, const struct staged_files *outputs);

#endif
