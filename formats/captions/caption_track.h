/* CEA-608 words, in line for the frames of the output. Each frame sends one word in each field. */
#ifndef FORMATS_CAPTIONS_CAPTION_TRACK_H
#define FORMATS_CAPTIONS_CAPTION_TRACK_H

#include <libavutil/fifo.h>

#include "formats/input/ticks.h"

#define CAPTION_RATE_HZ ((tvenc_ratio){30000, 1001})
enum { IDLE_WORD = 0x8080 };

/* Starts zeroed, but for the first three fields. */
struct caption_track {
    tvenc_ratio frame_rate_hz;
    int64_t start_ticks; /* the time in the playlist of output frame 0 */
    bool always_on;      /* else the lines are blank, but for a while after each word */

    int64_t earliest_frame; /* that may not have been cued yet */
    int64_t on_from, on_until;
    int64_t characters_sent; /* in pairs; commands alone show nothing */
    struct caption_field {
        AVFifo *words;
        bool has_words, in_run; /* in_run: no idle word has come since the last one */
        int64_t last_frame;
        uint16_t last_word;
    } fields[2];
};

/* The output frame during which a time of the playlist falls. */
int64_t caption_frame_at(const struct caption_track *track, int64_t ticks);

/* Puts the next word of a field in line, for `frame` or as soon after as there is room. Its first
 * byte is the high one. The functions that return bool fail only when memory runs out. */
bool caption_track_put(struct caption_track *track, int field, int64_t frame, uint16_t word);

/* The same for the three-byte groups of ATSC A/53, of which the first is due at `ticks`. */
bool caption_track_put_a53(struct caption_track *track, int64_t ticks, const uint8_t *bytes,
                           size_t size);

/* Keeps the lines on, idle if need be, from a time of the playlist. */
void caption_track_keep_on(struct caption_track *track, int64_t ticks);

/* Says that a source has read the picture that starts at `ticks`, which lets frames up to there be
 * cued. Later words keep clear of them, so that they land alike wherever a run begins. */
void caption_track_reach(struct caption_track *track, int64_t ticks);

/* Frames are asked for in rising order. */
void caption_track_take(struct caption_track *track, int64_t frame, uint8_t bytes[2][2]);

void caption_track_release(struct caption_track *track);

#endif
