/* Picks the tracks to play. */
#ifndef FORMATS_TRACKS_TRACK_CHOOSER_H
#define FORMATS_TRACKS_TRACK_CHOOSER_H

#include "formats/demux/media_file.h"
#include "formats/tracks/tracks.h"

struct chosen_tracks {
    AVStream *streams[TRACK_KINDS]; /* only the video is never NULL */
    bool was_asked_for[TRACK_KINDS];
    AVStream *second_sound; /* may be NULL */
    int programme;          /* from 1; 0 if there are none */
};

bool choose_tracks(struct chosen_tracks *chosen, struct media_file *file,
                   const struct track_wishes *wishes, struct warnings *warnings,
                   struct fault *fault);

/* With no wishes. Even the video may be NULL. */
struct chosen_tracks default_tracks(const struct media_file *file);

/* The track that a wish names, or NULL. A language is sought among those that go with `video`. */
AVStream *track_wished(const AVFormatContext *format, enum track_kind kind, const char *wish,
                       const AVStream *video);

/* Those that show without being asked for: a forced track, or else a disc's, of which single
 * subtitles may be forced. `sound` may be NULL. */
AVStream *unasked_subtitles(const AVFormatContext *format, const AVStream *video,
                            const AVStream *sound);

bool fail_wish(struct fault *fault, const struct media_file *file, enum track_kind kind,
               const char *wish);

struct taken_tracks tracks_taken(const AVFormatContext *format, const struct chosen_tracks *chosen);

#endif
