/* Opens a file or standard input for FFmpeg, and finds the video in it.
 *
 * FFmpeg is handed an open descriptor, so it never takes a name for a protocol or a pattern. */
#ifndef FORMATS_DEMUX_MEDIA_FILE_H
#define FORMATS_DEMUX_MEDIA_FILE_H

#include "formats/ffmpeg/codec_libraries.h"
#include "formats/input/source.h"
#include "system/input_file.h"

struct media_file {
    const char *name; /* for messages */
    struct input_file input;
    bool seekable;
    int read_errno; /* of a failed read; 0 if there was none */
    AVIOContext *io;
    AVFormatContext *format;
    AVStream *video;
    bool is_image;        /* in a format for stills, which may yet hold a sequence */
    bool is_uncompressed; /* frames follow one another, with nothing after the last */
};

/* The structure must not move. Close it even after a failure. */
bool media_file_open(struct media_file *file, const char *path,
                     const struct source_options *options, struct fault *fault);
/* Stops short of the format: only `name` and `io` are set. */
bool media_file_open_bytes(struct media_file *file, const char *path, struct fault *fault);
void media_file_close(struct media_file *file);

static inline int64_t media_file_position(const struct media_file *file)
{
    return av.avio_seek(file->io, 0, SEEK_CUR);
}

bool check_picture_size(const char *name, int width, int height, struct fault *fault);

#endif
