/* A carrier with one track of sound. */
#ifndef ENCODER_SOUND_ANALOG_H
#define ENCODER_SOUND_ANALOG_H

#include "encoder/sound/track.h"

struct analog_sound {
    struct sound_carrier carrier;
    struct track track;
};

/* For the usual sound carrier, or the second one. */
bool analog_sound_init(struct analog_sound *sound, struct pool *pool,
                       const struct sound_setting *setting, bool is_second);

#endif
