/* A file's streams as users know them: numbered from 1 in each kind. */
#ifndef FORMATS_TRACKS_TRACKS_H
#define FORMATS_TRACKS_TRACKS_H

#include "formats/ffmpeg/codec_libraries.h"
#include "formats/input/track_choice.h"

/* TRACK_KINDS for data and attachments. */
enum track_kind track_kind_of(const AVStream *stream);
/* "video", "sound" or "subtitle". */
const char *track_kind_name(enum track_kind kind);

int track_count(const AVFormatContext *format, enum track_kind kind);
int track_number(const AVFormatContext *format, const AVStream *stream);

/* The next of a kind by number: the first after NULL, and NULL after the last. */
AVStream *track_after(const AVFormatContext *format, enum track_kind kind, const AVStream *stream);
#define FOR_EACH_TRACK(stream, format, kind)                                                       \
    for (AVStream * (stream) = NULL; ((stream) = track_after(format, kind, stream));)

/* NULL if it has none. */
const char *track_language(const AVStream *stream);
const char *track_title(const AVStream *stream);
const char *programme_title(const AVProgram *programme);

bool track_is_cover(const AVStream *stream);
/* `stream` may be NULL. */
bool track_is_forced(const AVStream *stream);
bool programme_has(const AVProgram *programme, const AVStream *stream);

/* The number of the first programme that has it; 0 if none does. */
int track_programme(const AVFormatContext *format, const AVStream *stream);

/* False only if each is in some programme, and they share none. `b` may be NULL. */
bool tracks_go_together(const AVFormatContext *format, const AVStream *a, const AVStream *b);

struct track_text {
    char text[48];
};

/* Such as "720x576" or "48 kHz 5.1"; empty if unknown. */
struct track_text track_format(const AVStream *stream);

/* `stream` may be NULL. */
struct taken_track track_taken(const AVFormatContext *format, enum track_kind kind,
                               const AVStream *stream);

#endif
