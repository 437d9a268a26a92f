#include "formats/demux/container_tags.h"

#include <libavutil/intreadwrite.h>
#include <libavutil/mastering_display_metadata.h>
#include <libavutil/pixdesc.h>

#include "base/numbers.h"
#include "formats/tracks/tracks.h"

/* What each codec says for itself. Any other may say that it is interlaced, and then says how. */
static const struct {
    enum AVCodecID codec;
    bool says_scan; /* else it never knows the order of its fields */
} SCAN_SAYERS[] = {
    {AV_CODEC_ID_MPEG2VIDEO, true}, {AV_CODEC_ID_H264, true}, {AV_CODEC_ID_VC1, true},
    {AV_CODEC_ID_DVVIDEO, true},    {AV_CODEC_ID_UTVIDEO},    {AV_CODEC_ID_HUFFYUV},
    {AV_CODEC_ID_FFVHUFF},          {AV_CODEC_ID_MAGICYUV},
};

void container_tags_read(struct container_tags *tags, const AVFormatContext *format,
                         struct byte_reader *bytes)
{
    for (int i = 0, videos = 0; i < (int)format->nb_streams; i++) {
        const AVCodecParameters *codec = format->streams[i]->codecpar;
        tags[i] = (struct container_tags){codec->field_order, codec->color_space,
                                          codec->color_range, codec->color_primaries,
                                          codec->color_trc,   codec->chroma_location};
        if (codec->codec_type == AVMEDIA_TYPE_VIDEO && !track_is_cover(format->streams[i]))
            tags[i].crop = container_crop_read(bytes, format->iformat->name, videos++);
    }
}

/* Writers give TB and BT for the order in which the fields are shown, whatever the names say. */
static void apply_scan(enum AVFieldOrder order, enum AVCodecID codec, AVFrame *frame)
{
    bool is_silent = frame_scan(frame) == SCAN_PROGRESSIVE;
    for (int i = 0; i < COUNT_OF(SCAN_SAYERS); i++)
        if (SCAN_SAYERS[i].codec == codec)
            is_silent = !SCAN_SAYERS[i].says_scan;
    if (is_silent && order != AV_FIELD_UNKNOWN && order != AV_FIELD_PROGRESSIVE)
        frame_set_scan(frame, order == AV_FIELD_TT || order == AV_FIELD_TB ? SCAN_TOP_FIRST
                                                                           : SCAN_BOTTOM_FIRST);
}

/* Some decoders give limited range, or zeros, for a stream that says nothing. */
static void apply_colours(const struct container_tags *tags, AVFrame *frame)
{
    bool lacks_matrix = frame->colorspace == AVCOL_SPC_UNSPECIFIED ||
                        frame->colorspace == AVCOL_SPC_RESERVED ||
                        frame->colorspace == AVCOL_SPC_RGB;
    if (frame->color_range == AVCOL_RANGE_UNSPECIFIED ||
        (tags->range == AVCOL_RANGE_JPEG && (lacks_matrix || frame->colorspace == tags->matrix)))
        frame->color_range = tags->range;
    if (lacks_matrix)
        frame->colorspace = tags->matrix;
    if (frame->color_primaries == AVCOL_PRI_UNSPECIFIED ||
        frame->color_primaries == AVCOL_PRI_RESERVED0)
        frame->color_primaries = tags->primaries;
    if (frame->color_trc == AVCOL_TRC_UNSPECIFIED || frame->color_trc == AVCOL_TRC_RESERVED0)
        frame->color_trc = tags->transfer;
    if (frame->chroma_location == AVCHROMA_LOC_UNSPECIFIED)
        frame->chroma_location = tags->siting;
}

static bool apply_light_level(const AVStream *stream, AVFrame *frame)
{
    const AVContentLightMetadata *level =
        stream_side_data(stream, AV_PKT_DATA_CONTENT_LIGHT_LEVEL, sizeof *level);
    if (!level || av_frame_get_side_data(frame, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL))
        return true;
    AVContentLightMetadata *copy = av_content_light_metadata_create_side_data(frame);
    if (copy)
        *copy = *level;
    return copy;
}

static bool apply_profile(const AVStream *stream, AVFrame *frame)
{
    enum { HEADER_BYTES = 128 };
    const uint8_t *profile = stream_side_data(stream, AV_PKT_DATA_ICC_PROFILE, HEADER_BYTES);
    size_t size = profile ? AV_RB32(profile) : 0;
    if (!size || !stream_side_data(stream, AV_PKT_DATA_ICC_PROFILE, size) ||
        av_frame_get_side_data(frame, AV_FRAME_DATA_ICC_PROFILE))
        return true;
    AVFrameSideData *copy = av_frame_new_side_data(frame, AV_FRAME_DATA_ICC_PROFILE, size);
    if (copy)
        memcpy(copy->data, profile, size);
    return copy;
}

static bool is_near(AVRational a, AVRational b)
{
    return fabs(av_q2d(a) / av_q2d(b) - 1) < 0.01;
}

/* Matroska's display size is meant to be that of the cropped picture, but mkvmerge leaves it as it
 * was. That shows in its giving the pixels of the stream itself. */
static AVRational cropped_pixel_aspect(const struct container_crop *crop, AVRational own,
                                       AVRational whole_size, AVRational cropped_size)
{
    own = own.num > 0 ? own : (AVRational){1, 1};
    if (crop->display.num <= 0 || crop->display.den <= 0)
        return own;
    AVRational of_whole = av_div_q(crop->display, whole_size);
    return is_near(of_whole, own) ? of_whole : av_div_q(crop->display, cropped_size);
}

/* It keeps chroma with its luma, and fields in their order. */
static void apply_crop(const struct container_crop *crop, AVRational own_aspect, AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    AVRational whole = {frame->width, frame->height}, size = container_crop_size(crop, whole);
    if (size.num < 1 || size.den < 1 || (size.num == whole.num && size.den == whole.den))
        return;
    int row_shift = layout->log2_chroma_h + (frame_scan(frame) != SCAN_PROGRESSIVE);
    int left =
        clamp_int((whole.num - size.num + crop->left - crop->right) / 2, 0, whole.num - size.num);
    int top =
        clamp_int((whole.den - size.den + crop->top - crop->bottom) / 2, 0, whole.den - size.den);
    frame->crop_left = (size_t)(left >> layout->log2_chroma_w << layout->log2_chroma_w);
    frame->crop_top = (size_t)(top >> row_shift << row_shift);
    frame->crop_right = (size_t)(whole.num - size.num) - frame->crop_left;
    frame->crop_bottom = (size_t)(whole.den - size.den) - frame->crop_top;
    if (av_frame_apply_cropping(frame, AV_FRAME_CROP_UNALIGNED) >= 0 && !crop->width)
        frame->sample_aspect_ratio = cropped_pixel_aspect(crop, own_aspect, whole, size);
}

bool container_tags_apply(const struct container_tags *tags, AVFormatContext *format,
                          AVStream *stream, AVFrame *frame)
{
    AVRational own_aspect = frame->sample_aspect_ratio;
    frame->sample_aspect_ratio = av.av_guess_sample_aspect_ratio(format, stream, frame);
    if (tags) {
        apply_scan(tags->field_order, stream->codecpar->codec_id, frame);
        apply_colours(tags, frame);
        apply_crop(&tags->crop, own_aspect, frame);
    }
    return apply_light_level(stream, frame) && apply_profile(stream, frame);
}
