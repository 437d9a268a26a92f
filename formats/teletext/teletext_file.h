/* A t42 stream: bare teletext packets, back to back. A file goes round and round; a pipe is read
 * as the frames need it, until it ends. */
#ifndef FORMATS_TELETEXT_TELETEXT_FILE_H
#define FORMATS_TELETEXT_TELETEXT_FILE_H

#include "system/input_stream.h"

struct teletext_file {
    const char *path;
    struct input_stream input;
    int64_t packet_count; /* 0 for a pipe */
    int64_t next_packet;
};

/* Close it even after a failure. */
bool teletext_file_open(struct teletext_file *file, const char *path, struct fault *fault);
void teletext_file_close(struct teletext_file *file);

/* Reads `count` packets, from packet `first` of the endless stream. Zeros follow a pipe's end. */
bool teletext_file_read(struct teletext_file *file, int64_t first, int count,
                        uint8_t packets[][TVENC_TELETEXT_BYTES], struct fault *fault);

#endif
