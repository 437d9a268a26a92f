/* Finds a channel in IQ that holds several. */
#ifndef PIPELINE_MONITORING_TUNING_IN_H
#define PIPELINE_MONITORING_TUNING_IN_H

#include "pipeline/monitoring/reception.h"

/* Leaves the description as it is unless the request names a channel or a frequency. */
bool tune_in_channel(struct sample_description *description,
                     const struct reception_request *request, struct fault *fault);

#endif
