#include "formats/frames/frame_view.h"

#include <libavutil/pixdesc.h>
#include <string.h>

bool pixel_format_is_direct(int format)
{
    const uint64_t foreign = AV_PIX_FMT_FLAG_BE | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_BITSTREAM |
                             AV_PIX_FMT_FLAG_HWACCEL | AV_PIX_FMT_FLAG_ALPHA |
                             AV_PIX_FMT_FLAG_BAYER | AV_PIX_FMT_FLAG_FLOAT;
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(format);
    if (!layout || layout->flags & foreign || format == AV_PIX_FMT_XYZ12LE ||
        format == AV_PIX_FMT_UYYVYY411)
        return false;
    for (int c = 0; c < layout->nb_components; c++) {
        const AVComponentDescriptor *component = &layout->comp[c];
        bool fills_its_word = component->shift == 0 || component->shift + component->depth == 16;
        if (component->depth < 8 || component->depth > 16 || !fills_its_word ||
            component->depth != layout->comp[0].depth || component->shift != layout->comp[0].shift)
            return false;
    }
    return true;
}

void frame_settle_colour(AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    bool is_rgb = layout->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL);
    bool is_jpeg = strncmp(layout->name, "yuvj", 4) == 0, is_grey = layout->nb_components < 3;
    if (is_rgb || is_jpeg)
        frame->color_range = AVCOL_RANGE_JPEG;
    else if (frame->color_range == AVCOL_RANGE_UNSPECIFIED)
        frame->color_range = is_grey ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;

    bool is_hd = frame->width >= 1280 || frame->height > 576;
    bool is_wide_gamut = frame->color_primaries == AVCOL_PRI_BT2020 ||
                         frame->color_trc == AVCOL_TRC_SMPTE2084 ||
                         frame->color_trc == AVCOL_TRC_ARIB_STD_B67;
    if (is_rgb)
        frame->colorspace = AVCOL_SPC_RGB;
    else if (frame->colorspace == AVCOL_SPC_UNSPECIFIED ||
             frame->colorspace == AVCOL_SPC_RESERVED || frame->colorspace == AVCOL_SPC_RGB)
        frame->colorspace = is_wide_gamut       ? AVCOL_SPC_BT2020_NCL
                            : is_hd && !is_jpeg ? AVCOL_SPC_BT709
                                                : AVCOL_SPC_SMPTE170M;
}

void frame_settle_shape(AVFrame *frame, const tvenc_info *screen)
{
    int width = frame->width, height = frame->height;
    bool is_from_disc =
        (width == 720 || width == 704 || width == 352) && (height == 480 || height == 576);
    bool is_native = height == screen->height && screen->width == 720 && width != 352;
    if (frame->sample_aspect_ratio.num <= 0 && is_from_disc && !is_native)
        frame->sample_aspect_ratio = av_div_q((AVRational){4, 3}, (AVRational){width, height});
}

static tvenc_matrix matrix_of(const AVFrame *frame)
{
    switch (frame->colorspace) {
    case AVCOL_SPC_BT709:
    case AVCOL_SPC_SMPTE240M:
        return TVENC_BT709;
    case AVCOL_SPC_BT2020_NCL:
        return TVENC_BT2020;
    default:
        return TVENC_BT601;
    }
}

static tvenc_siting siting_of(const AVFrame *frame)
{
    if (frame->chroma_location == AVCHROMA_LOC_TOPLEFT)
        return TVENC_SITED_TOP_LEFT;
    return frame->chroma_location == AVCHROMA_LOC_CENTER ? TVENC_SITED_CENTRE : TVENC_SITED_LEFT;
}

tvenc_picture frame_view(const AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    tvenc_picture picture = {
        .size = sizeof picture,
        .width = frame->width,
        .height = frame->height,
        .model = layout->flags & AV_PIX_FMT_FLAG_RGB ? TVENC_RGB
                 : layout->nb_components == 1        ? TVENC_GREY
                                                     : TVENC_YCBCR,
        .depth = layout->comp[0].depth + layout->comp[0].shift,
        .chroma_shift_x = layout->log2_chroma_w,
        .chroma_shift_y = layout->log2_chroma_h,
        .siting = siting_of(frame),
        .matrix = matrix_of(frame),
        .full_range = frame->color_range == AVCOL_RANGE_JPEG,
    };
    double pixel_aspect = av_q2d(frame->sample_aspect_ratio);
    if (pixel_aspect >= 0.01 && pixel_aspect <= 100)
        picture.pixel_aspect =
            (tvenc_ratio){frame->sample_aspect_ratio.num, frame->sample_aspect_ratio.den};
    for (int c = 0; c < layout->nb_components; c++) {
        const AVComponentDescriptor *component = &layout->comp[c];
        picture.planes[c] = (tvenc_plane){frame->data[component->plane] + component->offset,
                                          frame->linesize[component->plane], component->step};
    }
    return picture;
}
