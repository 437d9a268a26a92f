/* FFmpeg's reading and writing through functions of ours. */
#ifndef FORMATS_FFMPEG_OWN_IO_H
#define FORMATS_FFMPEG_OWN_IO_H

#include "formats/ffmpeg/codec_libraries.h"

/* Has one of `read` and `write`. `seek` is NULL for a stream. */
struct own_io {
    void *owner;
    int buffer_bytes;
    int (*read)(void *owner, uint8_t *bytes, int size);
    int (*write)(void *owner, written_bytes bytes, int size);
    int64_t (*seek)(void *owner, int64_t offset, int whence);
};

/* NULL when memory runs out. */
AVIOContext *own_io_open(struct own_io io);
/* Takes NULL too. */
void own_io_close(AVIOContext **context);

#endif
