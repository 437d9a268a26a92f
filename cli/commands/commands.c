#include "cli/commands/commands.h"

#include "base/numbers.h"

static const struct command *const COMMANDS[] = {
    &encode_command, &play_command,  &preview_command, &scope_command,
    &tracks_command, &modes_command, &devices_command, &registers_command};

const struct command *command_at(int index)
{
    return index < COUNT_OF(COMMANDS) ? COMMANDS[index] : NULL;
}
