/* Settles what a sample file holds, from its own description and from the request. */
#ifndef PIPELINE_MONITORING_IDENTIFICATION_H
#define PIPELINE_MONITORING_IDENTIFICATION_H

#include "pipeline/monitoring/reception.h"

/* For a reception whose file is open. Makes the file's description afresh from what it declared,
 * and sets the receiver's expectation and wiring. */
bool reception_identify(struct reception *reception, struct fault *fault);

#endif
