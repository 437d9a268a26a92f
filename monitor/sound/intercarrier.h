/* The band that holds the sound carriers, and the filters that pick one out of it. */
#ifndef MONITOR_SOUND_INTERCARRIER_H
#define MONITOR_SOUND_INTERCARRIER_H

#include "encoder/standards/rf_forms.h"
#include "filters/section.h"
#include "monitor/receive/dsp.h"

enum { HEARD_RATE_HZ = 384000 };

/* I and Q with the vision carrier at 0 Hz; or the frequency of FM video in I alone, in hertz. */
struct intercarrier {
    double rate_hz;
    bool is_of_fm_video;
    int reach;        /* the most that a filter may have */
    float *iq[2];     /* with twice that before them */
    int64_t first;    /* of those samples, in all */
    double reference; /* about the level of the vision carrier; 0 before there is one */
};

struct carrier_filter {
    const struct intercarrier *band;
    double hz;
    struct fir parts[2];
};

struct carrier_shape {
    double hz, reach_us;
    double flat_hz, stop_hz; /* from the carrier */
    bool is_root;            /* the slope is the root of a raised cosine */
};

bool carrier_filter_init(struct carrier_filter *filter, struct pool *pool,
                         const struct intercarrier *band, struct carrier_shape shape);

/* The carrier at a sample, moved to 0 Hz. In FM video, its size is its index. */
double complex carrier_filter_at(const struct carrier_filter *filter, int64_t sample);

/* One moment of the sound. They come at HEARD_RATE_HZ. */
struct tick {
    int64_t sample;
    double seconds; /* since the sample of the tick before */
    int64_t age;    /* ticks since the vision carrier was found */
};

/* The mean of what has come, and later of about the last tenth of a second. */
static inline double mean_share(const struct tick *tick)
{
    return 1 / fmin((double)tick->age + 1, HEARD_RATE_HZ / 10.0);
}

struct analog_detector {
    struct carrier_filter filter;
    double complex last;
    double level, mean_hz;
    double hz; /* its deviation now */
    struct section de_emphasis;
};

/* A narrow one leaves room for a second carrier beside it. */
bool analog_detector_init(struct analog_detector *detector, struct pool *pool,
                          const struct intercarrier *band, const struct rf_system *system,
                          int64_t hz, bool is_narrow);

/* Returns its sound, 1 being full scale. */
double analog_detect(struct analog_detector *detector, const struct rf_system *system,
                     const struct tick *tick);

bool is_a_carrier(const struct intercarrier *band, double level);

/* From a deviation in hertz to sound. */
struct section de_emphasis_of(const struct rf_system *system);

/* What comes of a deviation at this frequency, as a detector gives it. */
double detector_gain_at(double hz);

#endif
