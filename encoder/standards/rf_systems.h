/* The broadcast systems of ITU-R BT.470. */
#ifndef ENCODER_STANDARDS_RF_SYSTEMS_H
#define ENCODER_STANDARDS_RF_SYSTEMS_H

#include "encoder/tvenc.h"

struct rf_system {
    const char *name;
    double sync, white; /* as shares of the peak carrier */
    double video_hz, vestige_hz;
    int64_t sound_hz;
    double deviation_hz, emphasis_us; /* 0 for AM */
};

/* NULL past the last. */
const char *rf_system_name_at(int index);

struct plan;

/* Sets the plan's rf_system, once it has its rate and signal. */
tvenc_status plan_rf(struct plan *plan, tvenc_error *error);

/* The vestigial-sideband filter falls over this width, outside both ends of its passband. */
#define RF_SLOPE_HZ 0.6e6

#endif
