/* An input's bytes, as FFmpeg reads them. It is handed these and never a name, which it might
 * take for a protocol or a pattern. */
#ifndef FORMATS_DEMUX_BYTE_READER_H
#define FORMATS_DEMUX_BYTE_READER_H

#include "formats/ffmpeg/codec_libraries.h"
#include "formats/input/input.h"
#include "system/input_file.h"

enum { READER_HEAD_BYTES = 1 << 20, READER_BLOCK_BYTES = 1 << 16 };

struct byte_reader {
    const char *name; /* for messages */
    AVIOContext *io;
    bool seekable;
    int read_errno;       /* of a failed read; 0 if there was none */
    const char *epilogue; /* is read after the last byte; may be NULL */

    const char *text; /* is read in place of a file; or NULL */
    int part_count;
    struct input_file parts[MAX_INPUT_PARTS];
    int64_t part_ends[MAX_INPUT_PARTS], position;
    uint8_t head[READER_HEAD_BYTES]; /* of a pipe, as far as it has been read */
    int64_t head_bytes;

    struct pid_splitter *splitter; /* NULL but for MPEG-TS, which goes by way of the block */
    uint8_t block[READER_BLOCK_BYTES];
    size_t block_given, block_ready, block_bytes;
};

/* Refuses what is empty, or is no kind of input. NULL on failure. */
struct byte_reader *byte_reader_open(struct input input, struct fault *fault);
/* For a file that has been read already. `text` must outlive the reader. */
struct byte_reader *byte_reader_of_text(const char *name, const char *text, struct fault *fault);
void byte_reader_close(struct byte_reader **reader);

/* For MPEG-TS, before `io` is first read. False when memory runs out. */
bool byte_reader_split_pids(struct byte_reader *reader);

/* The reader behind one of FFmpeg's contexts; NULL if it is not ours. */
struct byte_reader *byte_reader_of(const AVIOContext *io);

/* Reads without moving on; in a pipe, only near the start. Returns the count. */
size_t byte_reader_peek(struct byte_reader *reader, int64_t offset, void *bytes, size_t size);

static inline int64_t byte_reader_position(const struct byte_reader *reader)
{
    return av.avio_seek(reader->io, 0, SEEK_CUR);
}

/* False, with a fault, if a read has failed. */
bool byte_reader_check(const struct byte_reader *reader, struct fault *fault);

#endif
