/* The broadcast systems of ITU-R BT.470. */
#ifndef ENCODER_STANDARDS_RF_SYSTEMS_H
#define ENCODER_STANDARDS_RF_SYSTEMS_H

#include "encoder/standards/standards.h"

enum sound_kind { SOUND_FM, SOUND_AM };

/* A transmitter's pre-correction of group delay: straight lines from no delay at 0 Hz, and level
 * after the last point. Negative is earlier. */
struct delay_curve {
    int count;
    struct {
        double mhz, ns;
    } points[7];
};

struct rf_system {
    const char *name, *description;
    double sync, white; /* as shares of the peak carrier */
    double video_hz, vestige_hz;
    double channel_hz; /* the least from one vision carrier to the next */
    enum sound_kind sound;
    int64_t sound_hz;
    double deviation_hz, emphasis_us;      /* of FM sound */
    const struct delay_curve *group_delay; /* NULL if it has none */
};

/* The gain of its pre-emphasis at 400 Hz, where full scale gives the full deviation. */
double rf_reference_emphasis(const struct rf_system *system);

/* The phase that the curve adds at a frequency, on either side of the carrier. */
double delay_curve_radians(const struct delay_curve *curve, double hz);

/* NULL past the last. */
const struct rf_system *rf_system_at(int index);
const char *rf_system_name_at(int index);

/* A NULL name stands for the usual system of `standard`, which has a composite form. */
tvenc_status rf_system_find(const char *name, const struct standard *standard,
                            const struct rf_system **found, tvenc_error *error);

#endif
