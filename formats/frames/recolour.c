#include "formats/frames/recolour.h"

#include <libavutil/imgutils.h>

#include "base/numbers.h"
#include "filters/rows.h"
#include "formats/frames/frame_view.h"

#define OUTPUT_FORMAT AV_PIX_FMT_GBRP14LE
enum { OUTPUT_WHITE = (1 << 14) - 1, ROW_ALIGNMENT_BYTES = BLOCK * sizeof(int16_t) };

void recolourer_release(struct recolourer *recolourer)
{
    pool_release(&recolourer->pool);
    av_buffer_pool_uninit(&recolourer->buffers);
    *recolourer = (struct recolourer){0};
}

static struct plane_axis axis_of(int source_pixels, int output_pixels, int shift, bool is_centred)
{
    return (struct plane_axis){source_pixels, output_pixels, 1 << shift,
                               is_centred ? (1 << shift) / 2.0 : 0.5};
}

static bool prepare_plane(struct recolourer *recolourer, const tvenc_picture *source, int plane)
{
    const struct recolouring *job = &recolourer->prepared_for;
    bool is_chroma = plane > 0 && source->model == TVENC_YCBCR;
    struct plane_axis across =
        axis_of(source->width, job->width, is_chroma * source->chroma_shift_x,
                source->siting == TVENC_SITED_CENTRE);
    struct plane_axis down =
        axis_of(source->height, job->height, is_chroma * source->chroma_shift_y,
                source->siting != TVENC_SITED_TOP_LEFT);
    struct plane_format format = {plane_axis_samples(across), source->depth, source->full_range,
                                  is_chroma};
    double scale = (LIGHT_ENTRIES - 1.0) / (is_chroma ? CHROMA_ONE : LUMA_ONE);
    for (int part = 0; part < 3; part++)
        recolourer->gains[part][plane] =
            to_fixed(recolourer->colours.parts_of_planes.of[part][plane] * scale, TAP_BITS);
    recolourer->rows[plane] = pool_row(&recolourer->pool, job->width, 0);
    return recolourer->rows[plane] &&
           plane_scaler_init(&recolourer->scalers[plane], &recolourer->pool, recolourer->kernels,
                             format, across, down);
}

static bool prepare(struct recolourer *recolourer, const tvenc_picture *source)
{
    const struct recolouring *job = &recolourer->prepared_for;
    int bytes =
        av_image_get_buffer_size(OUTPUT_FORMAT, job->width, job->height, ROW_ALIGNMENT_BYTES);
    recolourer->plane_count = source->model == TVENC_GREY ? 1 : 3;
    recolourer->map = pool_array(&recolourer->pool, 1, sizeof *recolourer->map);
    for (int plane = 0; plane < 3; plane++)
        if (!prepare_plane(recolourer, source, plane))
            return false;
    if (!recolourer->map || bytes < 0)
        return false;
    colour_map_init(recolourer->map, &recolourer->colours.space, OUTPUT_WHITE);
    recolourer->buffers = av_buffer_pool_init((size_t)bytes + ROW_ALIGNMENT_BYTES, NULL);
    return recolourer->buffers;
}

static bool start_output(struct recolourer *recolourer, AVFrame *output, const AVFrame *source)
{
    output->buf[0] = av_buffer_pool_get(recolourer->buffers);
    if (!output->buf[0] || av_frame_copy_props(output, source) < 0)
        return false;
    output->format = OUTPUT_FORMAT;
    output->width = recolourer->prepared_for.width;
    output->height = recolourer->prepared_for.height;
    output->color_primaries = AVCOL_PRI_BT709;
    output->color_trc = AVCOL_TRC_BT709;
    frame_settle_colour(output);
    return av_image_fill_arrays(output->data, output->linesize, output->buf[0]->data, OUTPUT_FORMAT,
                                output->width, output->height, ROW_ALIGNMENT_BYTES) >= 0;
}

static void stretch_negatives(int16_t *row, double gain, int count)
{
    for (int i = 0; gain != 0 && i < count; i++)
        row[i] = saturate16(row[i] + round_int(min_int(row[i], 0) * gain));
}

static void make_row(struct recolourer *recolourer, AVFrame *output, int row)
{
    static const int PLANES_OF_RGB[3] = {2, 0, 1};
    int count = whole_blocks(output->width);
    for (int plane = 0; plane < recolourer->plane_count; plane++)
        plane_scaler_make(&recolourer->scalers[plane], recolourer->rows[plane], row);
    for (int i = 0; i < 2; i++)
        stretch_negatives(recolourer->rows[1 + i], recolourer->colours.negative_chroma_gains[i],
                          count);
    int16_t *rgb[3];
    for (int part = 0; part < 3; part++) {
        int plane = PLANES_OF_RGB[part];
        rgb[part] = (int16_t *)(output->data[plane] + (ptrdiff_t)row * output->linesize[plane]);
        recolourer->kernels->mix(rgb[part], (const int16_t *const *)recolourer->rows,
                                 recolourer->gains[part], 0, count);
    }
    recolourer->kernels->map_colours(rgb, recolourer->map, count);
}

bool recolour(struct recolourer *recolourer, const struct kernels *kernels, AVFrame *frame,
              int width, int height)
{
    tvenc_picture source = frame_view(frame);
    struct recolouring job = {width,
                              height,
                              frame->format,
                              frame->width,
                              frame->height,
                              frame->color_range,
                              frame->chroma_location,
                              frame->colorspace,
                              frame->color_primaries,
                              frame->color_trc,
                              frame_peak_nits(frame)};
    if (!recolourer->buffers || memcmp(&job, &recolourer->prepared_for, sizeof job) != 0) {
        recolourer_release(recolourer);
        *recolourer = (struct recolourer){job, frame_colours_of(frame), .kernels = kernels};
        if (!prepare(recolourer, &source))
            return false;
    }
    AVFrame *output = av_frame_alloc();
    bool started = output && start_output(recolourer, output, frame);
    if (started) {
        for (int plane = 0; plane < recolourer->plane_count; plane++)
            plane_scaler_start(&recolourer->scalers[plane], source.planes[plane].data,
                               source.planes[plane].stride, source.planes[plane].step);
        for (int row = 0; row < height; row++)
            make_row(recolourer, output, row);
        av_frame_unref(frame);
        av_frame_move_ref(frame, output);
    }
    av_frame_free(&output);
    return started;
}
