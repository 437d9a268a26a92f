/* Stereo sound, as each RF system has it. Levels are power beside the peak vision carrier. */
#ifndef ENCODER_STANDARDS_STEREO_SYSTEMS_H
#define ENCODER_STANDARDS_STEREO_SYSTEMS_H

#include "encoder/standards/rf_systems.h"

enum stereo_kind { STEREO_NICAM, STEREO_TWO_CARRIERS, STEREO_BTSC, STEREO_KINDS };

struct stereo_system {
    const char *name, *title;
    const char *rf_systems; /* each between commas */
    enum stereo_kind kind;
    double sound_db;   /* of the usual sound carrier; 0 if that stays as it is */
    int64_t second_hz; /* from that carrier to its own; 0 if it has none */
    double second_db;  /* 0 if that is as strong as the usual one */
    double video_hz;   /* where the video must end to make room; or 0 */

    /* NICAM */
    double roll_off;
    double line_up_db; /* below the coding limit, of the tone that deviates FM by 54% */
    double least_sync; /* of the carrier */

    /* Two carriers */
    double matrix[2][2];      /* each carrier's share of left and right */
    tvenc_ratio line_rate_hz; /* that the pilot and its tones follow; unset if it has no pilot */
    int tone_lines[2];        /* in a period of the tone for stereo, and for two languages */
};

enum {
    NICAM_SYMBOL_RATE_HZ = 364000,
    NICAM_SOUND_RATE_HZ = 32000,
    NICAM_ALIGNMENT_WORD = 0x4E,
};

/* J.17 pre-emphasis, whose gain is 1 at the top. */
#define J17_ZERO_HZ 477.465
#define J17_POLE_HZ 4134.97

#define A2_PILOT_LINES 3.5
#define A2_PILOT_DEVIATION_HZ 2500.0
#define A2_TONE_DEPTH 0.5

#define BTSC_PILOT_DEVIATION_HZ 5e3
#define BTSC_DIFFERENCE_DEVIATION_HZ 50e3
#define BTSC_SECOND_DEVIATION_HZ 15e3 /* of the carrier, by the second language's subcarrier */
#define BTSC_SUBCARRIER_DEVIATION_HZ 10e3
#define BTSC_SECOND_BAND_HZ 10e3

/* NULL past the last. Names come once each, and "auto" is the first. */
const struct stereo_system *stereo_system_at(int index);
const char *stereo_name_at(int index);

bool stereo_system_fits(const struct stereo_system *stereo, const struct rf_system *system);

/* "auto" is the first that fits. */
tvenc_status stereo_system_find(const char *name, const struct rf_system *system,
                                const struct stereo_system **found, tvenc_error *error);

/* What NICAM's sound is multiplied by, besides J.17. */
double nicam_gain(const struct stereo_system *stereo);

#endif
