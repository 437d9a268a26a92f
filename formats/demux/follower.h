/* Passes on the packets of the chosen video and sound, and of the streams that succeed them, and
 * those of a second language and of all subtitles.
 *
 * A stream that goes on while the followed one is silent is its successor, unless the two have
 * run side by side: then it is a rival, such as another language. */
#ifndef FORMATS_DEMUX_FOLLOWER_H
#define FORMATS_DEMUX_FOLLOWER_H

#include "formats/demux/packet_queue.h"
#include "formats/demux/packet_reader.h"
#include "formats/tracks/track_chooser.h"

enum { MAX_FOLLOWED_STREAMS = 256, TIMED_KINDS = TRACK_SOUND + 1 };

/* Among the flags of a packet, clear of FFmpeg's. */
enum { PACKET_FOLLOWS_SPLICE = 1 << 24, PACKET_IS_SECOND_SOUND = 1 << 25 };

struct followed_track {
    AVStream *stream, *chosen; /* `chosen` becomes NULL with its first packet */
    bool was_asked_for;
    struct packet_queue waiting; /* those of other streams, since the last of this */
};

struct follower {
    struct packet_reader reader;
    struct followed_track tracks[TIMED_KINDS];
    const AVStream *second_sound, *second_goes_with; /* the sound that it was chosen beside */
    struct packet_queue released;
    struct other_stream {
        int turns;                            /* that it has taken with the followed one */
        int64_t waiting_ticks, waiting_count; /* since the last of those */
        int64_t last_stamp;
        bool was_left;
    } others[MAX_FOLLOWED_STREAMS];
    int64_t left_at[MAX_FOLLOWED_STREAMS]; /* in the file, until it comes again; else 0 */
    const AVStream *unheard; /* a rival that went on long after the followed sound; or NULL */
};

void follower_init(struct follower *follower, struct media_file *file,
                   const struct chosen_tracks *chosen);
bool follower_read(struct follower *follower, AVPacket *packet);

/* Forgets what is held, as after a seek. */
void follower_flush(struct follower *follower);

#endif
