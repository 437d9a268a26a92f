#include "formats/frames/frame_colours.h"

#include <libavutil/mastering_display_metadata.h>

#include "base/components.h"
#include "formats/frames/frame_view.h"

#define USUAL_PEAK_NITS 1000U

/* Any other is shown as BT.1886 shows it. */
static const enum transfer TRANSFERS[AVCOL_TRC_NB] = {
    [AVCOL_TRC_GAMMA22] = TRANSFER_GAMMA22,  [AVCOL_TRC_GAMMA28] = TRANSFER_GAMMA28,
    [AVCOL_TRC_LINEAR] = TRANSFER_LINEAR,    [AVCOL_TRC_IEC61966_2_1] = TRANSFER_SRGB,
    [AVCOL_TRC_SMPTE428] = TRANSFER_GAMMA26, [AVCOL_TRC_SMPTE2084] = TRANSFER_PQ,
    [AVCOL_TRC_ARIB_STD_B67] = TRANSFER_HLG,
};

/* ITU-T H.273, ITU-R BT.2020 table 4, and BT.2100 table 7. */
static const struct matrix RGB_OF_YCGCO = {{{1, -1, 1}, {1, 1, 0}, {1, -1, -1}}};
static const struct matrix RYB_OF_CONSTANT_LUMINANCE = {
    {{1, 0, 0.9936}, {1, 0, 0}, {1, 1.5816, 0}}};
static const struct matrix RYB_OF_RGB = {{{1, 0, 0}, {0.2627, 0.678, 0.0593}, {0, 0, 1}}};
#define OVER_4096(a, b, c)                                                                         \
    {                                                                                              \
        (a) / 4096.0, (b) / 4096.0, (c) / 4096.0                                                   \
    }
static const struct matrix LMS_OF_RGB = {
    {OVER_4096(1688, 2146, 262), OVER_4096(683, 2951, 462), OVER_4096(99, 309, 3688)}};
static const struct matrix ICTCP_OF_PQ_LMS = {
    {{0.5, 0.5, 0}, OVER_4096(6610, -13613, 7003), OVER_4096(17933, -17390, -543)}};
static const struct matrix ICTCP_OF_HLG_LMS = {
    {{0.5, 0.5, 0}, OVER_4096(3625, -7465, 3840), OVER_4096(9500, -9212, -288)}};

static enum transfer transfer_of(const AVFrame *frame)
{
    return (unsigned)frame->color_trc < AVCOL_TRC_NB ? TRANSFERS[frame->color_trc]
                                                     : TRANSFER_BT1886;
}

bool frame_is_hdr(const AVFrame *frame)
{
    return transfer_of(frame) == TRANSFER_PQ || transfer_of(frame) == TRANSFER_HLG;
}

/* The older television primaries are near enough to BT.709's to be left alone. */
static enum primaries primaries_of(const AVFrame *frame)
{
    switch (frame->color_primaries) {
    case AVCOL_PRI_BT2020:
        return PRIMARIES_BT2020;
    case AVCOL_PRI_SMPTE431:
    case AVCOL_PRI_SMPTE432:
        return PRIMARIES_P3;
    case AVCOL_PRI_UNSPECIFIED:
        return frame_is_hdr(frame) ? PRIMARIES_BT2020 : PRIMARIES_BT709;
    default:
        return PRIMARIES_BT709;
    }
}

bool frame_needs_recolouring(const AVFrame *frame)
{
    return frame_is_hdr(frame) || primaries_of(frame) != PRIMARIES_BT709 ||
           transfer_of(frame) == TRANSFER_LINEAR || frame->colorspace == AVCOL_SPC_YCGCO ||
           frame->colorspace == AVCOL_SPC_BT2020_CL;
}

unsigned frame_peak_nits(const AVFrame *frame)
{
    const AVFrameSideData *data = av_frame_get_side_data(frame, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL);
    const AVContentLightMetadata *light = data ? (const void *)data->data : NULL;
    return light ? FFMAX(light->MaxCLL, USUAL_PEAK_NITS) : USUAL_PEAK_NITS;
}

static struct matrix rgb_of_ycbcr(tvenc_matrix matrix)
{
    struct matrix rgb;
    for (int row = 0; row < 3; row++) {
        struct triple weights =
            component_from_ycbcr((enum component)(COMPONENT_RED + row), matrix, matrix);
        memcpy(rgb.of[row], weights.of, sizeof weights.of);
    }
    return rgb;
}

struct frame_colours frame_colours_of(const AVFrame *frame)
{
    struct frame_colours colours = {IDENTITY_MATRIX,
                                    .space = {transfer_of(frame), primaries_of(frame),
                                              IDENTITY_MATRIX, frame_peak_nits(frame)}};
    switch (frame->colorspace) {
    case AVCOL_SPC_RGB:
        break;
    case AVCOL_SPC_YCGCO:
        colours.parts_of_planes = RGB_OF_YCGCO;
        break;
    case AVCOL_SPC_BT2020_CL:
        colours.parts_of_planes = RYB_OF_CONSTANT_LUMINANCE;
        colours.negative_chroma_gains[0] = 1.9404 / 1.5816 - 1;
        colours.negative_chroma_gains[1] = 1.7184 / 0.9936 - 1;
        colours.space.rgb_of_light = matrix_inverse(RYB_OF_RGB);
        colours.space.transfer = frame_is_hdr(frame) ? colours.space.transfer : TRANSFER_CAMERA;
        break;
    case AVCOL_SPC_ICTCP:
        colours.parts_of_planes =
            matrix_inverse(transfer_of(frame) == TRANSFER_HLG ? ICTCP_OF_HLG_LMS : ICTCP_OF_PQ_LMS);
        colours.space.rgb_of_light = matrix_inverse(LMS_OF_RGB);
        break;
    default:
        colours.parts_of_planes = rgb_of_ycbcr(frame_view(frame).matrix);
    }
    return colours;
}
