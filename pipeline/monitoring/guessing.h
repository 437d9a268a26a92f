/* Finds a capture's standard, by trying each composite one on a few frames. */
#ifndef PIPELINE_MONITORING_GUESSING_H
#define PIPELINE_MONITORING_GUESSING_H

#include "pipeline/monitoring/reception.h"

/* Writes it into the request, unless that or the file names one, or none fits. What it reads stays
 * in the reception's head. */
bool reception_guess_standard(struct reception *reception, struct fault *fault);

#endif
