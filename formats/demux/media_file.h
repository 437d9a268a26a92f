/* A container that FFmpeg has opened and probed. */
#ifndef FORMATS_DEMUX_MEDIA_FILE_H
#define FORMATS_DEMUX_MEDIA_FILE_H

#include "formats/demux/byte_reader.h"
#include "formats/demux/container_tags.h"
#include "formats/input/source.h"

struct media_file {
    const char *name; /* for messages */
    struct byte_reader *bytes;
    AVFormatContext *format;
    bool is_image;               /* in a format for stills, which may yet hold a sequence */
    bool is_uncompressed;        /* frames follow one another, with nothing after the last */
    bool may_jump;               /* its stamps may start afresh */
    bool may_change;             /* its streams may come and go */
    bool is_urgent;              /* as in its options */
    struct container_tags *tags; /* for each stream of the header */
    int tag_count;

    /* For a list, which names other files. */
    int lacking_files;
    int (*open_named)(AVFormatContext *, AVIOContext **, const char *, int, AVDictionary **);
    int (*close_named)(AVFormatContext *, AVIOContext *);
};

/* Takes over `bytes`, which were opened from `path` and may be NULL after a failure. The structure
 * must not move. Close it even after a failure. */
bool media_file_open(struct media_file *file, struct byte_reader *bytes, const char *path,
                     const struct source_options *options, struct fault *fault);
void media_file_close(struct media_file *file);

/* `names` are FFmpeg's, with commas between. */
bool media_file_is(const struct media_file *file, const char *names);

/* Finds the streams that start late, where that can be done, and goes back to the start. */
bool media_file_look_further(struct media_file *file, struct fault *fault);

/* Fails with FFmpeg's cause, unless a better one is known. */
bool fail_media_file(const struct media_file *file, const char *what, int code,
                     struct fault *fault);

#endif
