#include "formats/ffmpeg/own_io.h"

AVIOContext *own_io_open(struct own_io io)
{
    uint8_t *buffer = av_malloc((size_t)io.buffer_bytes);
    AVIOContext *context = buffer ? av.avio_alloc_context(buffer, io.buffer_bytes, io.write != NULL,
                                                          io.owner, io.read, io.write, io.seek)
                                  : NULL;
    if (!context)
        av_free(buffer);
    return context;
}

void own_io_close(AVIOContext **context)
{
    if (!*context)
        return;
    av_freep(&(*context)->buffer);
    av.avio_context_free(context);
}
