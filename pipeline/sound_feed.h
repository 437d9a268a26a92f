/* Takes the soundtrack a frame at a time, at its volume and through the limiters: for the sound
 * carriers, and in stereo for a file or DACs. */
#ifndef PIPELINE_SOUND_FEED_H
#define PIPELINE_SOUND_FEED_H

#include "pipeline/cue.h"
#include "system/fault.h"

struct sound_request {
    bool for_carrier, in_stereo;
    double volume;
    bool no_limiter;
};

struct sound_path {
    size_t sample_bytes; /* 0 if it is not wanted */
    int delay;
    tvenc_limiter *limiter;  /* may be NULL */
    tvenc_stereo *coder;     /* in place of that, for a stereo system */
    int64_t taken;           /* from the soundtrack, since the start of frame 0 */
    union fed_sound samples; /* the latest frame's, with its margins */
};

/* Starts zeroed, and must not move. */
struct sound_feed {
    struct soundtrack track, second_track;
    struct sound_request request;
    tvenc_ratio frame_rate_hz;
    int64_t next_frame;
    int count;           /* of the latest frame's own samples */
    int64_t carrier_sum; /* in mono, of all before them and their margin */
    struct sound_path carrier, stereo;
    float input[FED_SAMPLES][SOUND_CHANNELS], second_input[FED_SAMPLES][SOUND_CHANNELS];
};

/* `start_ticks` is the time in the playlist of frame 0. Close it even after a failure. */
bool sound_feed_open(struct sound_feed *feed, const struct sound_request *request,
                     const tvenc_encoder *encoder, int64_t start_ticks, struct fault *fault);
void sound_feed_close(struct sound_feed *feed);

/* Drops from the soundtrack what lies before both `ticks` and all that is yet to be taken. */
void sound_feed_drop_before(struct sound_feed *feed, int64_t ticks);

/* The limiters and the carrier's phase have memory, so every frame must be taken, in order. */
void sound_feed_take_frame(struct sound_feed *feed);
void sound_feed_fill_cue(const struct sound_feed *feed, struct cue *cue);

/* The share of the sound so far that a limiter turned well down. */
double sound_feed_limited_share(const struct sound_feed *feed);

#endif
