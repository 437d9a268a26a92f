/* What a cable, a tape or a cheap card does to a signal. */
#ifndef TESTS_SUPPORT_PROGRAM_FAULTS_H
#define TESTS_SUPPORT_PROGRAM_FAULTS_H

#include "tests/support/wave.h"

/* Each is 0 for none. */
struct faults {
    double head_switch_us; /* a step before each field sync, later and earlier by turns */
    double wander_ns;      /* rms, with periods of 15 to 60 lines */
    double speed;          /* beyond 1 */
    double hum_mv;         /* peak, at 50 Hz */
    double noise_mv;       /* rms */
    int dropouts;          /* each of 1 to 8 us at the level of sync, or of blanking */
    double late_gain;      /* beyond 1, from the middle of frame 1 */
};

/* Writes 8-bit samples from -600 to 1400 mV, at the wave's own rate. */
void write_capture(const char *path, struct wave wave, int lines, struct faults faults);

#endif
