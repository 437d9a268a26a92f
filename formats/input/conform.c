#include "formats/input/conform.h"

#include <libavutil/bprint.h>
#include <libavutil/mastering_display_metadata.h>
#include <libavutil/pixdesc.h>

#include "filters/numbers.h"
#include "formats/input/frame_view.h"
#include "formats/input/orientation.h"

/* ITU-R BT.2408: the level of HDR that stands for white in SDR. */
#define REFERENCE_WHITE_NITS 203.0
#define USUAL_PEAK_NITS 1000.0
/* A shrunken picture keeps this much more detail than the screen shows. */
#define SPARE_RESOLUTION 1.5

/* What a frame needs. */
struct recipe {
    int orientation;
    bool has_alpha, is_hdr, needs_recolouring, is_direct;
    int width, height; /* after shrinking, before turning */
};

static bool has_other_colours(const AVFrame *frame)
{
    return frame->color_primaries == AVCOL_PRI_BT2020 ||
           frame->color_primaries == AVCOL_PRI_SMPTE431 ||
           frame->color_primaries == AVCOL_PRI_SMPTE432 || frame->colorspace == AVCOL_SPC_YCGCO ||
           frame->colorspace == AVCOL_SPC_BT2020_CL;
}

/* The encoder scales faster than libswscale, but does it for every frame. So shrink here only what
 * is shown many times, must be converted anyway, or is huge. */
static void choose_size(struct recipe *recipe, const tvenc_info *screen, bool worth_shrinking)
{
    bool swapped = orientation_swaps_sides(recipe->orientation);
    double across = (double)screen->picture_width / (swapped ? recipe->height : recipe->width);
    double down = (double)screen->picture_height / (swapped ? recipe->width : recipe->height);
    double factor = SPARE_RESOLUTION * fmax(across, down);
    if (factor < (worth_shrinking ? 0.7 : 0.15)) {
        recipe->width = 2 * ceil_int(recipe->width * factor / 2);
        recipe->height = 2 * ceil_int(recipe->height * factor / 2);
    }
}

static struct recipe recipe_for(const struct conformer *conformer, const AVFrame *frame, bool still)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    struct recipe recipe = {
        .orientation = orientation_of(frame),
        .has_alpha = layout->flags & (AV_PIX_FMT_FLAG_ALPHA | AV_PIX_FMT_FLAG_PAL),
        .is_hdr =
            frame->color_trc == AVCOL_TRC_SMPTE2084 || frame->color_trc == AVCOL_TRC_ARIB_STD_B67,
        .is_direct = pixel_format_is_direct(frame->format),
        .width = frame->width,
        .height = frame->height,
    };
    recipe.needs_recolouring = recipe.is_hdr || has_other_colours(frame);
    choose_size(&recipe, conformer->options->screen, still || recipe.needs_recolouring);
    return recipe;
}

static bool changes_size(const struct recipe *recipe, const AVFrame *frame)
{
    return recipe->width != frame->width || recipe->height != frame->height;
}

bool conform_mixes_fields(const struct conformer *conformer, const AVFrame *frame)
{
    struct recipe recipe = recipe_for(conformer, frame, false);
    bool upsamples_chroma = av_pix_fmt_desc_get(frame->format)->log2_chroma_h &&
                            (recipe.needs_recolouring || !recipe.is_direct);
    return frame->height >= 8 &&
           (recipe.orientation > 2 || changes_size(&recipe, frame) || upsamples_chroma);
}

static AVRational pixel_aspect_of(const AVFrame *frame)
{
    return frame->sample_aspect_ratio.num > 0 ? frame->sample_aspect_ratio : (AVRational){1, 1};
}

void conform_take_field(AVFrame *frame, tvenc_field field)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    frame_settle_colour(frame);
    for (int plane = 0; plane < av_pix_fmt_count_planes(frame->format); plane++) {
        frame->data[plane] += field == TVENC_BOTTOM_FIELD ? frame->linesize[plane] : 0;
        frame->linesize[plane] *= 2;
    }
    frame->height = frame->height >> (layout->log2_chroma_h + 1) << layout->log2_chroma_h;
    frame->sample_aspect_ratio = av_mul_q(pixel_aspect_of(frame), (AVRational){1, 2});
    frame_set_scan(frame, SCAN_PROGRESSIVE);
}

static double peak_nits(const AVFrame *frame)
{
    const AVFrameSideData *data = av_frame_get_side_data(frame, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL);
    const AVContentLightMetadata *light = data ? (const void *)data->data : NULL;
    return light ? fmax(light->MaxCLL, USUAL_PEAK_NITS) : USUAL_PEAK_NITS;
}

/* Tags that are left open would stop zscale. */
static void add_recolouring(AVBPrint *filters, const struct recipe *recipe, AVFrame *frame)
{
    if (frame->color_primaries == AVCOL_PRI_UNSPECIFIED)
        frame->color_primaries = recipe->is_hdr ? AVCOL_PRI_BT2020 : AVCOL_PRI_BT709;
    if (frame->color_trc == AVCOL_TRC_UNSPECIFIED)
        frame->color_trc = AVCOL_TRC_BT709;
    av_bprintf(filters, "zscale=t=linear:npl=%g,format=gbrpf32le,zscale=p=bt709,",
               recipe->is_hdr ? REFERENCE_WHITE_NITS : 100);
    if (recipe->is_hdr)
        av_bprintf(filters, "tonemap=mobius:param=0.5:desat=0:peak=%g,",
                   peak_nits(frame) / REFERENCE_WHITE_NITS);
    av_bprintf(filters, "zscale=t=%s,format=gbrp16le,",
               frame->color_trc == AVCOL_TRC_IEC61966_2_1 ? "iec61966-2-1" : "bt709");
}

/* The direct format that loses nothing of this one. */
static const char *direct_format_for(const AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    bool deep = layout->comp[0].depth > 8;
    if (layout->nb_components < 3)
        return deep ? "gray16le" : "gray";
    if (layout->flags & AV_PIX_FMT_FLAG_RGB || frame->format == AV_PIX_FMT_XYZ12LE ||
        frame->format == AV_PIX_FMT_XYZ12BE)
        return deep ? "gbrp16le" : "gbrp";
    return deep ? "yuv444p16le" : "yuv444p";
}

static void write_filters(AVBPrint *filters, const struct recipe *recipe, AVFrame *frame)
{
    bool deep = av_pix_fmt_desc_get(frame->format)->comp[0].depth > 8;
    if (recipe->has_alpha)
        av_bprintf(filters, "format=%s,premultiply=inplace=1,format=%s,",
                   deep ? "gbrap16le" : "gbrap", deep ? "gbrp16le" : "gbrp");
    /* zscale takes only sizes that its chroma divides. */
    bool uneven = recipe->needs_recolouring && (recipe->width | recipe->height) & 1;
    if (changes_size(recipe, frame) || uneven)
        av_bprintf(filters, "scale=%d:%d:flags=lanczos+accurate_rnd+bitexact,",
                   recipe->width + (recipe->width & uneven),
                   recipe->height + (recipe->height & uneven));
    if (recipe->needs_recolouring)
        add_recolouring(filters, recipe, frame);
    av_bprintf(filters, "%s", orientation_filters(recipe->orientation));

    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    bool keeps_format = recipe->is_direct && layout->log2_chroma_w == layout->log2_chroma_h;
    if (!recipe->has_alpha && !recipe->needs_recolouring)
        av_bprintf(filters, "format=%s,", keeps_format ? layout->name : direct_format_for(frame));
}

/* The filters do not keep an unknown pixel aspect unknown, so it is carried around them. */
static AVRational filtered_pixel_aspect(const struct recipe *recipe, const AVFrame *frame)
{
    bool swapped = orientation_swaps_sides(recipe->orientation);
    if (!changes_size(recipe, frame) && !swapped)
        return frame->sample_aspect_ratio;
    AVRational widening = av_div_q((AVRational){frame->width, recipe->width},
                                   (AVRational){frame->height, recipe->height});
    AVRational aspect = av_mul_q(pixel_aspect_of(frame), widening);
    return swapped ? av_inv_q(aspect) : aspect;
}

bool conform(struct conformer *conformer, AVFrame *frame, bool still, const char *name,
             struct fault *fault)
{
    frame_settle_colour(frame);
    struct recipe recipe = recipe_for(conformer, frame, still);
    if (recipe.is_direct && recipe.orientation == 1 && !recipe.needs_recolouring &&
        !changes_size(&recipe, frame))
        return true;

    char text[1024];
    AVBPrint filters;
    av_bprint_init_for_buffer(&filters, text, sizeof text);
    write_filters(&filters, &recipe, frame);
    AVRational pixel_aspect = filtered_pixel_aspect(&recipe, frame);
    if (!filter_graph_run(&conformer->graph, text, conformer->options->threads, frame, name, fault))
        return false;
    frame->sample_aspect_ratio = pixel_aspect;
    frame_settle_colour(frame);
    return true;
}
