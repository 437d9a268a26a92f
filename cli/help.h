/* Help, on standard output. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/commands/commands.h"

void print_overview(void);
void print_help(const struct command *command, bool wants_all);
void print_all_help(void);

#endif
