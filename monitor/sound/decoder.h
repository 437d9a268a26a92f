/* A stereo decoder. Each has a file, and a row in the table of sound_receiver.c. */
#ifndef MONITOR_SOUND_DECODER_H
#define MONITOR_SOUND_DECODER_H

#include "monitor/sound/intercarrier.h"

enum stereo_mode {
    MODE_ABSENT,
    MODE_MONO,
    MODE_STEREO,
    MODE_TWO_LANGUAGES,
    MODE_STEREO_AND_SECOND
};

/* A decoder's own state begins with this. */
struct decoding {
    struct rf_system system; /* with its stereo system */
    const struct intercarrier *band;
    bool wants_second; /* language, where there is one */

    /* What it has found. */
    enum stereo_mode mode;
    double carrier_level, pilot_hz; /* 0 if it has none */
    int64_t frames, errors;         /* of digital sound */
};

/* What a mono set gets. */
struct mono_sound {
    double sound, deviation_hz;
};

struct stereo_decoder {
    size_t state_bytes;
    bool (*init)(struct decoding *decoding, struct pool *pool);
    /* `pair` holds the mono sound, and is left alone unless there is something better. */
    void (*decode)(struct decoding *decoding, const struct tick *tick, struct mono_sound mono,
                   double pair[2]);
};

extern const struct stereo_decoder nicam_decoder, two_carrier_decoder, btsc_decoder;

#endif
