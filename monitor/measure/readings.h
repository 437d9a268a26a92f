/* What the scope measures, and the standards' limits for it. */
#ifndef MONITOR_MEASURE_READINGS_H
#define MONITOR_MEASURE_READINGS_H

#include "monitor/receive/receiver.h"

enum { RESPONSE_COUNT = 9 };
#define MV_PER_IRE (50.0 / 7)

enum quantity {
    LINE_RATE,
    JITTER,
    WRONG_PULSES,
    SYNC_BREAKS,
    SYNC_WIDTH,
    EQUALISING_WIDTH,
    BROAD_WIDTH,
    SYNC_EDGE,
    SYNC_TIP,
    SYNC_PEAK,
    BLANKING,
    PEAK_LEVEL,
    HUM,
    NOISE,
    CLIPPED,
    SUBCARRIER,
    PHASE_NOISE,
    SCH_PHASE,
    BURST_AMPLITUDE,
    BURST_START,
    BURST_CYCLES,
    WRONG_BURSTS,
    RED_REST,
    BLUE_REST,
    RED_AMPLITUDE,
    BLUE_AMPLITUDE,
    CARRIER_AT_WHITE,
    CARRIER_AT_SYNC,
    VIDEO_DEVIATION,
    SOUND_CARRIER,
    SOUND_SUBCARRIER,
    SOUND_DEVIATION,
    STEREO,
    SECOND_CARRIER,
    SECOND_SUBCARRIER,
    A2_PILOT,
    BTSC_PILOT,
    NICAM_ERRORS,
    BARS,
    BAR_LUMA,
    BAR_CHROMA,
    BAR_HUE,
    RESPONSE,
    PULSE_TO_BAR = RESPONSE + RESPONSE_COUNT,
    K_FACTOR,
    CHROMA_GAIN,
    CHROMA_DELAY,
    LUMA_NON_LINEARITY,
    DIFFERENTIAL_GAIN,
    DIFFERENTIAL_PHASE,
    WEIGHTED_NOISE,
    WSS,
    CAPTIONS,
    CAPTION_ERRORS,
    VPS,
    TIME_CODE,
    TELETEXT,
    QUANTITIES
};

struct reading {
    const char *name, *unit;
    int decimals;
    bool is_count;
    double low, high; /* NAN where the standard sets no limit */

    bool is_measured;
    double value;   /* a count's total; else that of the frame farthest from the limits' middle */
    char text[100]; /* in place of a value, if not empty */
};

struct readings {
    struct reading of[QUANTITIES];
};

void readings_init(struct readings *readings, const struct receiver *receiver);

/* One frame's value. */
void readings_note(struct readings *readings, enum quantity quantity, double value);

/* Lifts the limits if this frame's `value` is the worst, and another fault explains it but for a
 * `rest` that is within them. */
void readings_excuse(struct readings *readings, enum quantity quantity, double value, double rest);

/* Only the first is kept. */
void readings_note_text(struct readings *readings, enum quantity quantity, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

bool reading_fails(const struct reading *reading);
int readings_failures(const struct readings *readings);

/* ---- The instruments, each of which looks at the receiver's latest frame ---- */

struct screen;

/* Without `in_true_mv`, levels are scaled to the size of sync, which is then not judged. */
void measure_sync(struct readings *readings, const struct receiver *receiver, bool in_true_mv);
void measure_interference(struct readings *readings, const struct receiver *receiver,
                          bool in_true_mv);
void measure_colour(struct readings *readings, const struct receiver *receiver, bool in_true_mv);
void measure_carriers(struct readings *readings, const struct receiver *receiver);
void measure_bars(struct readings *readings, const struct screen *screen);
void read_data_lines(struct readings *readings, const struct receiver *receiver);

#endif
