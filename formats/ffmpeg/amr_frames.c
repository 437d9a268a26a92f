#include "formats/ffmpeg/amr_frames.h"

int bytes_to_decode(enum AVCodecID codec, const AVPacket *packet)
{
    /* By the frame's type, with its header: RFC 4867, 5.3. */
    static const uint8_t NARROW[16] = {13, 14, 16, 18, 20, 21, 27, 32, 6, 1, 1, 1, 1, 1, 1, 1};
    static const uint8_t WIDE[16] = {18, 24, 33, 37, 41, 47, 51, 59, 61, 6, 1, 1, 1, 1, 1, 1};
    const uint8_t *sizes = codec == AV_CODEC_ID_AMR_NB   ? NARROW
                           : codec == AV_CODEC_ID_AMR_WB ? WIDE
                                                         : NULL;
    return sizes ? FFMIN(sizes[packet->data[0] >> 3 & 15], packet->size) : packet->size;
}
