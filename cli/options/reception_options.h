/* The options that preview and scope share. */
#ifndef CLI_OPTIONS_RECEPTION_OPTIONS_H
#define CLI_OPTIONS_RECEPTION_OPTIONS_H

#include "cli/options/settings.h"
#include "pipeline/monitoring/reception.h"

bool read_reception(const struct settings *settings, struct reception_request *request,
                    struct fault *fault);

#endif
