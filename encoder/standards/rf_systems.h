/* The broadcast systems of ITU-R BT.470, the two that came before them, and FM links. */
#ifndef ENCODER_STANDARDS_RF_SYSTEMS_H
#define ENCODER_STANDARDS_RF_SYSTEMS_H

#include <complex.h>

#include "encoder/standards/standards.h"

enum vision_kind { VISION_AM, VISION_FM };
enum sound_kind { SOUND_FM, SOUND_AM };

/* A transmitter's pre-correction of group delay: straight lines from no delay at 0 Hz, and level
 * after the last point. Negative is earlier. */
struct delay_curve {
    int count;
    struct {
        double mhz, ns;
    } points[7];
};

/* (1 + jf / zero) / (1 + jf / pole), from a gain at 0 Hz. */
struct video_emphasis {
    double low_db, zero_hz, pole_hz;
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
    double sound_share; /* of the vision carrier's amplitude; in FM video, radians of its phase */
    bool is_mirrored;   /* all of these frequencies lie on the other side of the vision carrier */
    enum vision_kind vision;
    double swing_hz; /* of FM video, for a volt */

    /* What a configuration adds; rf_forms.h fills these in. */
    double line_rate_hz;
    const struct video_emphasis *video_emphasis; /* may be NULL */
    const struct stereo_system *stereo;          /* NULL for mono */
    int64_t second_hz;                           /* of that system's own carrier; or 0 */
    bool has_second_language;
};

double complex video_emphasis_at(const struct video_emphasis *emphasis, double hz);

/* The gain of its pre-emphasis at 400 Hz, where full scale gives the full deviation. */
double rf_reference_emphasis(const struct rf_system *system);

/* The phase that the curve adds at a frequency, on either side of the carrier. */
double delay_curve_radians(const struct delay_curve *curve, double hz);

/* NULL past the last. */
const struct rf_system *rf_system_at(int index);

/* A NULL name stands for the usual system of `standard`, which has a composite form. */
tvenc_status rf_system_find(const char *name, const struct standard *standard,
                            const struct rf_system **found, tvenc_error *error);

#endif
