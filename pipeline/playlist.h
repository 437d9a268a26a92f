/* Several inputs, one after another, on one line of time. */
#ifndef PIPELINE_PLAYLIST_H
#define PIPELINE_PLAYLIST_H

#include "formats/input/source.h"
#include "formats/lists/input_list.h"
#include "formats/subtitles/subtitles.h"

struct playlist_request {
    const char *const *names;
    int count;
    bool repeat, shuffles;
    bool forgives; /* any input that fails, as it does one that merely lay in a folder */
    uint64_t seed;
    int64_t still_ticks;       /* how long a still is shown */
    bool hold_last_still;      /* for ever, instead */
    const char *subtitle_file; /* for a whole round, in place of the sources' own; or NULL */
    struct source_options options;
};

struct playlist {
    const struct playlist_request *request;
    struct source_options options;
    struct input_list list;
    int *order; /* of the list's inputs, in this round */
    uint64_t random_state;
    int64_t expected_ticks; /* FOREVER if endless; 0 if unknown */
    bool length_is_guessed, has_tone;
    struct source *source;
    int64_t sources_opened;
    int64_t source_start, source_end; /* of the current source, as far as it has been read */
    int64_t start, shown_from;
    bool has_given; /* the current source has given a picture */
    int passed_over_count;
    struct subtitles *subtitles; /* of the file */
    int64_t round_start;
};

/* Checks that every input opens, before anything is written. Sound before `start`, and pictures
 * that end before `shown_from`, may be left out. Close it even after a failure. */
bool playlist_open(struct playlist *playlist, const struct playlist_request *request, int64_t start,
                   int64_t shown_from, struct fault *fault);

/* Warns of damage in the current input, which has then been read as far as it will be. */
void playlist_leave(struct playlist *playlist);

void playlist_close(struct playlist *playlist);

/* That of the input which is read now, or was read last. */
const char *playlist_name(const struct playlist *playlist);

/* Those that go with the picture that was read last, or NULL; and where their time 0 lies. */
struct subtitles *playlist_subtitles(const struct playlist *playlist, int64_t *origin);

/* Sets *name to that of the picture's source. */
enum read_result playlist_read(struct playlist *playlist, struct timed_picture *picture,
                               const char **name, struct fault *fault);

#endif
