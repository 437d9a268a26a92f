#include "formats/frames/conform.h"

#include <libavutil/bprint.h>
#include <libavutil/pixdesc.h>

#include "base/numbers.h"
#include "formats/frames/frame_view.h"
#include "formats/frames/odd_pixels.h"
#include "formats/frames/orientation.h"

/* A shrunken picture keeps this much more detail than the screen shows. */
#define SPARE_RESOLUTION 1.5

/* What a frame needs. */
struct recipe {
    int orientation;
    bool has_alpha, needs_recolouring, is_direct;
    int width, height;             /* after shrinking, before turning */
    const struct profile *profile; /* NULL if it has none */
};

/* The encoder scales faster than libswscale, but does it for every frame. So shrink here only what
 * is shown many times, must be converted anyway, or is huge. Each pixel of a film that is
 * recoloured is costly, so that keeps only enough to cover the screen. */
static void choose_size(struct recipe *recipe, const tvenc_info *screen, bool still)
{
    bool swapped = orientation_swaps_sides(recipe->orientation);
    double across = (double)screen->picture_width / (swapped ? recipe->height : recipe->width);
    double down = (double)screen->picture_height / (swapped ? recipe->width : recipe->height);
    double spare = recipe->needs_recolouring && !still ? 1 : SPARE_RESOLUTION;
    double factor = spare * fmax(across, down);
    if (factor < (still || recipe->needs_recolouring ? 0.7 : 0.15)) {
        recipe->width = 2 * ceil_int(recipe->width * factor / 2);
        recipe->height = 2 * ceil_int(recipe->height * factor / 2);
    }
}

/* The profile of an HDR picture describes it for programs that know no HDR. */
static bool has_profile(const AVFrame *frame)
{
    return av_frame_get_side_data(frame, AV_FRAME_DATA_ICC_PROFILE) && !frame_is_hdr(frame);
}

static bool is_deep(const AVFrame *frame)
{
    return av_pix_fmt_desc_get(frame->format)->comp[0].depth > 8;
}

static struct recipe recipe_for(const struct conformer *conformer, const AVFrame *frame, bool still)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    struct recipe recipe = {
        .orientation = orientation_of(frame),
        .has_alpha = layout->flags & (AV_PIX_FMT_FLAG_ALPHA | AV_PIX_FMT_FLAG_PAL),
        .needs_recolouring = frame_needs_recolouring(frame),
        .is_direct = pixel_format_is_direct(frame->format) && !has_profile(frame),
        .width = frame->width,
        .height = frame->height,
        .profile = has_profile(frame) ? &conformer->profile : NULL,
    };
    choose_size(&recipe, conformer->options->screen, still);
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

/* The direct format that loses nothing of this one. */
static const char *direct_format_for(const AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    bool deep = is_deep(frame);
    if (layout->nb_components < 3)
        return deep ? "gray16le" : "gray";
    if (layout->flags & AV_PIX_FMT_FLAG_RGB || frame->format == AV_PIX_FMT_XYZ12LE ||
        frame->format == AV_PIX_FMT_XYZ12BE)
        return deep ? "gbrp16le" : "gbrp";
    return deep ? "yuv444p16le" : "yuv444p";
}

static void write_filters(AVBPrint *filters, const struct recipe *recipe, const AVFrame *frame)
{
    const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get(frame->format);
    const char *with_alpha = is_deep(frame) ? "gbrap16le" : "gbrap";
    if (recipe->has_alpha)
        av_bprintf(filters, "format=%s,premultiply=inplace=1,", with_alpha);
    if (changes_size(recipe, frame))
        av_bprintf(filters, "scale=%d:%d:flags=lanczos+accurate_rnd+bitexact,", recipe->width,
                   recipe->height);
    av_bprintf(filters, "%s", orientation_filters(recipe->orientation));

    bool keeps_format = recipe->is_direct && layout->log2_chroma_w == layout->log2_chroma_h;
    if (recipe->profile)
        av_bprintf(filters, "format=%s,",
                   recipe->profile->pixels == PROFILED_RGB48 ? "rgb48" : "rgb24");
    else if (recipe->has_alpha)
        av_bprintf(filters, "format=%s,", with_alpha);
    else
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

/* FFmpeg 9 leaves black stripes when it is asked to do this at 16 bits. */
static void drop_alpha_plane(AVFrame *frame)
{
    if (frame->format == AV_PIX_FMT_GBRAP || frame->format == AV_PIX_FMT_GBRAP16LE)
        frame->format = is_deep(frame) ? AV_PIX_FMT_GBRP16LE : AV_PIX_FMT_GBRP;
}

/* Does all of a recipe but its recolouring. */
static bool filter(const struct conformer *conformer, struct filter_graph *graph,
                   const struct recipe *recipe, AVFrame *frame, const char *name,
                   struct fault *fault)
{
    if (recipe->is_direct && recipe->orientation == 1 && !changes_size(recipe, frame))
        return true;
    char text[1024];
    AVBPrint filters;
    av_bprint_init_for_buffer(&filters, text, sizeof text);
    write_filters(&filters, recipe, frame);
    AVRational pixel_aspect = filtered_pixel_aspect(recipe, frame);
    if (!filter_graph_run(graph, text, conformer->options->threads, frame, name, fault))
        return false;
    frame->sample_aspect_ratio = pixel_aspect;
    drop_alpha_plane(frame);
    frame_settle_colour(frame);
    return true;
}

/* Leaves only the turning to do, which costs less once the frame is small. */
static bool unpack_and_recolour(struct conformer *conformer, struct recipe *recipe, AVFrame *frame,
                                const char *name, struct fault *fault)
{
    struct recipe unpacking = {1, recipe->has_alpha, .is_direct = recipe->is_direct,
                               .width = frame->width, .height = frame->height};
    if (!filter(conformer, &conformer->unpacking, &unpacking, frame, name, fault))
        return false;
    struct recipe shrinking = {1, .width = recipe->width, .height = recipe->height};
    frame->sample_aspect_ratio = filtered_pixel_aspect(&shrinking, frame);
    recipe->has_alpha = false;
    recipe->is_direct = !recipe->profile;
    return recolour(&conformer->recolourer, kernels_find(conformer->options->screen->cpu), frame,
                    recipe->width, recipe->height) ||
           fail_memory(fault);
}

/* A profile comes before the tags, and one that would change nothing is dropped. */
static bool settle_profile(struct conformer *conformer, AVFrame *frame, const char *name)
{
    if (!has_profile(frame))
        return true;
    if (!profile_prepare(&conformer->profile, frame,
                         is_deep(frame) ? PROFILED_RGB48 : PROFILED_RGB24, name))
        return false;
    if (!conformer->profile.transform) {
        av_frame_remove_side_data(frame, AV_FRAME_DATA_ICC_PROFILE);
        return true;
    }
    frame->color_primaries = AVCOL_PRI_BT709;
    frame->color_trc = AVCOL_TRC_IEC61966_2_1;
    return true;
}

static bool apply_profile(const struct profile *profile, AVFrame *frame)
{
    if (av_frame_make_writable(frame) < 0)
        return false;
    for (int y = 0; y < frame->height; y++)
        profile_convert(profile, frame->data[0] + (ptrdiff_t)y * frame->linesize[0], frame->width);
    return true;
}

bool conform(struct conformer *conformer, AVFrame *frame, bool still, const char *name,
             struct fault *fault)
{
    if (!unpack_odd_pixels(frame))
        return fail_memory(fault);
    frame_settle_colour(frame);
    if (!settle_profile(conformer, frame, name))
        return fail_memory(fault);
    struct recipe recipe = recipe_for(conformer, frame, still);
    return (!recipe.needs_recolouring ||
            unpack_and_recolour(conformer, &recipe, frame, name, fault)) &&
           filter(conformer, &conformer->graph, &recipe, frame, name, fault) &&
           (!recipe.profile || apply_profile(recipe.profile, frame) || fail_memory(fault));
}

void conformer_release(struct conformer *conformer)
{
    filter_graph_release(&conformer->unpacking);
    recolourer_release(&conformer->recolourer);
    filter_graph_release(&conformer->graph);
    profile_release(&conformer->profile);
}
