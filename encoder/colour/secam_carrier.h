/* SECAM's carrier: a colour difference is pre-emphasised, frequency-modulated, and passed
 * through the bell filter. The figures are those of ITU-R BT.470. */
#ifndef ENCODER_COLOUR_SECAM_CARRIER_H
#define ENCODER_COLOUR_SECAM_CARRIER_H

#include "encoder/plan/timeline.h"
#include "filters/pool.h"

#define SECAM_HZ_PER_UNIT 16.0 /* in a row of deviations */

enum { LAG_STAGES = 3, MAX_LAG_TAPS = 48 /* enough at the highest rate */ };

struct secam_carrier {
    const struct plan *plan;
    int16_t half_gain; /* of the modulator */

    /* The pre-emphasis takes a lagging copy from the deviation. The long tail of that lag is the
     * product of short filters, each with its taps farther apart. */
    struct lag_stage {
        int spacing, tap_count;
        int16_t taps[MAX_LAG_TAPS];
        int16_t *output;
    } lags[LAG_STAGES];

    int first, first_deviated; /* samples of a line; nothing is made before them */
    int reach;                 /* of the bell filter, in samples each way */
    int16_t *bell, *plain;
    int16_t *deviation; /* the owner fills in each line's */
    int16_t *chroma;    /* the result */
};

/* `margin` is what its rows must have beyond both ends. */
bool secam_carrier_init(struct secam_carrier *carrier, struct pool *pool, const struct plan *plan,
                        int margin);

/* `turns` is the phase at 0H. */
void secam_carrier_make(const struct secam_carrier *carrier, const struct line_time *time,
                        double rest_hz, double turns);

#endif
