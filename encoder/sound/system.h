/* How sound goes beside a vision carrier. Each system has a file, and a row in a table of
 * system.c. */
#ifndef ENCODER_SOUND_SYSTEM_H
#define ENCODER_SOUND_SYSTEM_H

#include "encoder/plan/timeline.h"
#include "filters/pool.h"

struct sound_setting {
    const struct plan *plan;
    double unit;       /* the amplitude, in units, of a carrier whose share is 1 */
    int64_t vision_hz; /* where the vision carrier lies in the IQ */
};

/* A system keeps its state in the `sound` that it opens. */
struct sound_system {
    double crest; /* its peak beside the amplitude of its steady carrier */

    /* NULL when memory runs out. */
    void *(*open)(struct pool *pool, const struct sound_setting *setting);
    void (*start_frame)(void *sound, const tvenc_frame *frame);
    void (*add_line)(void *sound, int16_t *const iq[2], const struct line_time *time);
};

extern const struct sound_system fm_sound, am_sound, btsc_sound, nicam_sound, second_fm_sound;

/* The usual carrier, and that of a stereo system. */
struct sound {
    int count;
    const struct sound_system *systems[2];
    void *states[2];
};

bool sound_open(struct sound *sound, struct pool *pool, const struct sound_setting *setting);
void sound_start_frame(const struct sound *sound, const tvenc_frame *frame);
void sound_add_line(const struct sound *sound, int16_t *const iq[2], const struct line_time *time);

/* Of all its carriers together, as a share of the vision carrier's amplitude. */
double sound_peak_share(const struct rf_system *system);

/* From the vision carrier, to the far end of the sidebands. */
double sound_top_hz(const struct rf_system *system);

/* Checks what a frame brings. */
tvenc_status sound_accept(const struct plan *plan, const tvenc_frame *frame, tvenc_error *error);

#endif
