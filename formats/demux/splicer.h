/* Joins the parts of a recording whose stamps start afresh, so that all lie on one line of time.
 *
 * Picture and sound take the same offset at a splice, which is what keeps them together. The
 * splicer reads ahead from a break in one until it finds the break in the other. */
#ifndef FORMATS_DEMUX_SPLICER_H
#define FORMATS_DEMUX_SPLICER_H

#include "formats/demux/follower.h"
#include "formats/demux/stamp_line.h"

struct splicer {
    struct follower follower;
    struct stamp_rules rules;
    struct stamp_line lines[TIMED_KINDS];
    struct packet_queue ahead;
    AVPacket *spare;
    int64_t latest_offset, second_offset;
    /* An offset that a track has yet to take: at `packet`, or if that is NULL, after `position`. */
    struct due_offset {
        bool is_due;
        const AVPacket *packet;
        int64_t offset, position;
    } due[TIMED_KINDS];
};

/* False when memory runs out. Release it even then. */
bool splicer_init(struct splicer *splicer, struct media_file *file,
                  const struct chosen_tracks *chosen);
bool splicer_read(struct splicer *splicer, AVPacket *packet);

/* Forgets what is held and where the stamps had got to, as after a seek. */
void splicer_flush(struct splicer *splicer);
void splicer_release(struct splicer *splicer);

#endif
