/* A media file with its decoders, read one picture ahead. */
#ifndef FORMATS_FFMPEG_FILE_READER_H
#define FORMATS_FFMPEG_FILE_READER_H

#include "formats/ffmpeg/file_timeline.h"
#include "formats/ffmpeg/own_text.h"
#include "formats/ffmpeg/sound_decoder.h"

/* While a picture holds, sound is decoded in steps of this. */
#define SOUND_STEP_TICKS (TICKS_PER_SECOND / 2)

struct file_reader {
    struct source source;
    struct input input;
    const struct source_options *options;
    struct media_file file;
    struct demuxer demuxer;
    struct decoder decoder;
    struct sound_decoder sound, second_sound;
    struct file_timeline timeline;
    struct own_text text;
    AVFrame *ahead; /* decoded but not yet handed out, if it has data */
    struct span ahead_span;
    int64_t frames_read;
    int64_t given_until;  /* the pictures that were handed out have their sound up to here */
    int64_t passed_until; /* the pictures before here are not decoded */
    bool is_still;
};

/* Takes over `bytes`, which may be NULL after a failure. Close it even after a failure. */
bool file_reader_open(struct file_reader *reader, struct byte_reader *bytes, struct fault *fault);

/* Keeps `text` and the empty `ahead`, so that it may be opened again. */
void file_reader_close(struct file_reader *reader);

/* Leaves the next frame in `ahead`. */
enum read_result file_reader_look_ahead(struct file_reader *reader, struct fault *fault);

#endif
