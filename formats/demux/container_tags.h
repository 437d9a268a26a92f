/* What a container says of a video, which counts where the video itself is silent. */
#ifndef FORMATS_DEMUX_CONTAINER_TAGS_H
#define FORMATS_DEMUX_CONTAINER_TAGS_H

#include "formats/demux/container_crop.h"

struct container_tags {
    enum AVFieldOrder field_order;
    enum AVColorSpace matrix;
    enum AVColorRange range;
    enum AVColorPrimaries primaries;
    enum AVColorTransferCharacteristic transfer;
    enum AVChromaLocation siting;
    struct container_crop crop;
};

/* Fills in one for each stream. Probing overwrites some of them, so this comes before it. */
void container_tags_read(struct container_tags *tags, const AVFormatContext *format,
                         struct byte_reader *bytes);

/* Also gives the frame its pixel aspect. `tags` may be NULL. False when memory runs out. */
bool container_tags_apply(const struct container_tags *tags, AVFormatContext *format,
                          AVStream *stream, AVFrame *frame);

#endif
