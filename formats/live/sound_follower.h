/* Resamples a live input's sound to the output's clock. */
#ifndef FORMATS_LIVE_SOUND_FOLLOWER_H
#define FORMATS_LIVE_SOUND_FOLLOWER_H

#include "formats/input/soundtrack.h"
#include "formats/live/live_clock.h"

enum { FOLLOWER_REACH = 16, FOLLOWER_PHASES = 256, MAX_FOLLOWED = 4096 };

struct sound_follower {
    float taps[FOLLOWER_PHASES + 1][2 * FOLLOWER_REACH];
    struct live_step last_step;
    float latest[SOUND_CHANNELS], remainder[SOUND_CHANNELS]; /* of a step, which dies away */
    float input[2 * MAX_FOLLOWED][SOUND_CHANNELS], output[MAX_FOLLOWED][SOUND_CHANNELS];
};

void sound_follower_init(struct sound_follower *follower);

/* Fills `output` with `count` samples of that stretch, or of silence if it has no length. */
void sound_follower_run(struct sound_follower *follower, const struct soundtrack *track,
                        struct live_step step, int count);

#endif
