/* An FM receiver for the sound of an RF recording. */
#ifndef TESTS_SUPPORT_RADIO_H
#define TESTS_SUPPORT_RADIO_H

#include "tests/support/wave.h"

/* The carrier's distance from `mhz`, in kHz, as a wave of its own at 250 kS/s. The caller frees it.
 */
struct wave deviation_of(struct wave iq, double mhz);

#endif
