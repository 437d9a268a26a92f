/* Anything that yields pictures in order of time. Each kind has a file, and a row in the table of
 * source.c. */
#ifndef FORMATS_INPUT_SOURCE_H
#define FORMATS_INPUT_SOURCE_H

#include <libavutil/frame.h>

#include "encoder/tvenc.h"
#include "formats/captions/caption_track.h"
#include "formats/ffmpeg/versions.h"
#include "formats/input/input.h"
#include "formats/input/picture_size.h"
#include "formats/input/soundtrack.h"
#include "formats/input/track_choice.h"
#include "system/fault.h"

enum capture { CAPTURE_NONE, CAPTURE_ACTIVE, CAPTURE_RASTER, CAPTURE_EMBEDDED };

struct subtitles;

/* Takes a whole track of subtitles that are text, to send it as data. */
struct text_outlet {
    const char *wish; /* NULL if it wants none */
    void *taker;
    /* Their time 0 lies at `origin` in the playlist. */
    bool (*send)(void *taker, struct subtitles *subtitles, int64_t origin, struct fault *fault);
};

enum { AS_CAPTIONS, AS_TELETEXT, TEXT_OUTLETS };

struct source_options {
    const tvenc_info *screen;
    int threads;
    enum scan scan;
    bool is_live;     /* it has a clock of its own */
    double live_pace; /* of the output then, by the wall clock; 0 if its sink decides */
    bool is_urgent;   /* no more is to be read ahead than a picture needs */
    struct track_wishes wishes;
    struct soundtrack *soundtrack;  /* NULL unless sound is wanted */
    struct caption_track *captions; /* NULL unless the sources' own are wanted */
    struct text_outlet outlets[TEXT_OUTLETS];
    /* A track of teletext to pass on, and where it goes; or NULL. */
    const char *teletext_wish;
    struct packet_timetable *teletext;
    /* Headerless frames, when raw_width is set. */
    const char *raw_format;
    int raw_width, raw_height;
    tvenc_ratio raw_rate_hz;
    /* Captures of a chip's pixel bus. */
    enum capture capture;
    tvenc_input_port port;
};

struct timed_picture {
    AVFrame *frame;          /* the reader's own; read() replaces its contents */
    int64_t start, duration; /* in ticks from the start of the source */
    bool still;   /* it is the only picture; without a duration, the playlist gives it one */
    bool repeats; /* the frame is empty, and the picture before goes on */
};

enum read_result { READ_OK, READ_END, READ_FAILED };

struct source {
    const struct source_kind *kind;
    const char *name;       /* for messages */
    int64_t expected_ticks; /* 0 if unknown */
    bool expected_still, length_is_guessed;
    bool has_tone; /* in place of sound */

    /* The playlist sets these two. */
    int64_t start_ticks; /* where it lies on the soundtrack */
    int64_t shown_from;  /* a picture that ends before may come as one that repeats */

    int64_t damaged_frames; /* so far */
    /* Known once the end is read. The last picture stays until end_ticks, if that is later. */
    int64_t missing_frames, end_ticks;
    struct taken_tracks tracks;
    struct subtitles *subtitles; /* to draw, on its own line of time; NULL while it has none */
    struct warnings warnings;
};

struct byte_reader;

/* A kind is known by the input's name, or else by its bytes. It has the two functions for that. */
struct source_kind {
    bool (*takes)(const char *name, const struct source_options *options);
    struct source *(*open)(const char *name, const struct source_options *options,
                           struct fault *fault);
    /* NULL in the last kind, which takes all that is left. */
    bool (*takes_bytes)(struct byte_reader *bytes, const struct source_options *options);
    /* Takes over `bytes`. */
    struct source *(*open_bytes)(struct input input, struct byte_reader *bytes,
                                 const struct source_options *options, struct fault *fault);

    /* The first call never gives READ_END. */
    enum read_result (*read)(struct source *source, struct timed_picture *picture,
                             struct fault *fault);
    /* May pass over all that ends before `ticks`, sound too. NULL if the source cannot. */
    bool (*skip_to)(struct source *source, int64_t ticks, struct fault *fault);
    void (*close)(struct source *source);
};

extern const struct source_kind pattern_source, file_source, heif_source, y4m_source, bus_source,
    live_source;

#define PATTERN_PREFIX "test:"

bool source_is_pattern(const char *name);

/* True if opening it a second time would not give the same pictures. */
bool source_is_stream(const char *name);

/* The name and `options` must outlive the source. */
struct source *source_open(struct input input, const struct source_options *options,
                           struct fault *fault);
void source_close(struct source **source);

#endif
