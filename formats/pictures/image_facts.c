#include "formats/pictures/image_facts.h"

#include <libavutil/avstring.h>
#include <libavutil/intreadwrite.h>

#include "base/numbers.h"

static void png_facts(struct image_facts *facts, uint8_t *bytes, size_t size)
{
    enum { SIGNATURE_BYTES = 8, CHUNK_FRAME_BYTES = 12, LINEAR_GAMMA = 100000 };
    for (size_t at = SIGNATURE_BYTES; at + CHUNK_FRAME_BYTES <= size;) {
        size_t length = AV_RB32(bytes + at);
        if (length > size - at - CHUNK_FRAME_BYTES) {
            facts->warning = CUT_OFF_IMAGE;
            return;
        }
        if (memcmp(bytes + at + 4, "IEND", 4) == 0)
            return;
        if (memcmp(bytes + at + 4, "eXIf", 4) == 0)
            facts->orientation = exif_orientation(bytes + at + 8, length);
        if (memcmp(bytes + at + 4, "gAMA", 4) == 0 && length == 4)
            facts->is_linear = AV_RB32(bytes + at + 8) == LINEAR_GAMMA;
        at += length + CHUNK_FRAME_BYTES;
    }
}

static void webp_facts(struct image_facts *facts, uint8_t *bytes, size_t size)
{
    enum { FIRST_CHUNK_AT = 12, CHUNK_HEAD_BYTES = 8, FLAGS_AT = 20, ANIMATED = 2 };
    if (size <= FLAGS_AT)
        return;
    if (memcmp(bytes + FIRST_CHUNK_AT, "VP8X", 4) == 0 && bytes[FLAGS_AT] & ANIMATED)
        facts->refusal = "is an animated WebP, which cannot be decoded; convert it to GIF or APNG";
    else if (AV_RL32(bytes + 4) > size)
        facts->warning = CUT_OFF_IMAGE;
    for (size_t at = FIRST_CHUNK_AT, length; at + CHUNK_HEAD_BYTES <= size;
         at += CHUNK_HEAD_BYTES + length + length % 2) {
        length = FFMIN(AV_RL32(bytes + at + 4), size - at - CHUNK_HEAD_BYTES);
        if (memcmp(bytes + at, "EXIF", 4) == 0)
            facts->orientation = exif_orientation(bytes + at + CHUNK_HEAD_BYTES, length);
    }
}

struct image_facts image_facts_of(enum AVCodecID codec, uint8_t *bytes, size_t size)
{
    static const struct {
        enum AVCodecID codec;
        void (*read)(struct image_facts *facts, uint8_t *bytes, size_t size);
    } FORMATS[] = {
        {AV_CODEC_ID_MJPEG, jpeg_facts},
        {AV_CODEC_ID_PNG, png_facts},
        {AV_CODEC_ID_TIFF, tiff_facts},
        {AV_CODEC_ID_WEBP, webp_facts},
    };
    struct image_facts facts = {.is_linear = av_match_name(av.avcodec_get_name(codec), "exr,hdr")};
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].codec == codec)
            FORMATS[i].read(&facts, bytes, size);
    return facts;
}
