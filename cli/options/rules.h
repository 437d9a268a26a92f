/* Which options go together. */
#ifndef CLI_OPTIONS_RULES_H
#define CLI_OPTIONS_RULES_H

#include "cli/options/settings.h"

bool check_rules(const struct settings *settings, struct fault *fault);

#endif
