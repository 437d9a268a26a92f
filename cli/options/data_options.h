/* The options for captions and teletext. */
#ifndef CLI_OPTIONS_DATA_OPTIONS_H
#define CLI_OPTIONS_DATA_OPTIONS_H

#include "cli/options/settings.h"
#include "pipeline/job_data.h"

bool describe_data(const struct settings *settings, struct data_request *request,
                   struct fault *fault);

#endif
