#include "formats/frames/pixel_rows.h"

#include <libavutil/pixdesc.h>
#include <stdlib.h>

/* FFmpeg 5 and 6 describe the bits of RGB8 as 2:3:3, and store them as 3:3:2. */
static AVPixFmtDescriptor layout_of(const AVFrame *frame)
{
    static const AVComponentDescriptor RGB8[] = {{0, 1, 0, 5, 3}, {0, 1, 0, 2, 3}, {0, 1, 0, 0, 2}};
    AVPixFmtDescriptor layout = *av_pix_fmt_desc_get(frame->format);
    if (frame->format == AV_PIX_FMT_RGB8)
        memcpy(layout.comp, RGB8, sizeof RGB8);
    return layout;
}

static void read_row(struct pixel_row *row, const AVFrame *frame, const AVPixFmtDescriptor *layout,
                     int y)
{
    for (int part = 0; part < layout->nb_components; part++) {
        bool is_chroma = part == 1 || part == 2;
        int across = is_chroma * layout->log2_chroma_w, down = is_chroma * layout->log2_chroma_h;
        uint32_t *values = row->parts[part];
        av_read_image_line2(values, (const uint8_t **)frame->data, frame->linesize, layout, 0,
                            y >> down, part, AV_CEIL_RSHIFT(row->width, across), 0, sizeof *values);
        for (int x = row->width - 1; across && x > 0; x--)
            values[x] = values[x >> across];
        row->depths[part] = layout->comp[part].depth;
    }
}

static void write_row(AVFrame *output, int y, uint16_t (*rgba)[PIXEL_PARTS])
{
    static const int PARTS_OF_PLANES[PIXEL_PARTS] = {1, 2, 0, 3};
    for (int plane = 0; plane < av_pix_fmt_count_planes(output->format); plane++) {
        uint16_t *values = (void *)(output->data[plane] + (ptrdiff_t)y * output->linesize[plane]);
        for (int x = 0; x < output->width; x++)
            values[x] = rgba[x][PARTS_OF_PLANES[plane]];
    }
}

static bool start_output(AVFrame *output, const AVFrame *frame, bool has_alpha)
{
    output->format = has_alpha ? AV_PIX_FMT_GBRAP16 : AV_PIX_FMT_GBRP16;
    output->width = frame->width;
    output->height = frame->height;
    if (av_frame_copy_props(output, frame) < 0)
        return false;
    output->colorspace = AVCOL_SPC_RGB;
    output->color_range = AVCOL_RANGE_JPEG;
    return av_frame_get_buffer(output, 0) >= 0;
}

bool remake_pixels(AVFrame *frame, bool has_alpha, pixel_maker *make_row, const void *context)
{
    AVPixFmtDescriptor layout = layout_of(frame);
    size_t width = (size_t)frame->width;
    uint32_t *values = calloc(PIXEL_PARTS * width, sizeof *values);
    uint16_t(*rgba)[PIXEL_PARTS] = calloc(width, sizeof *rgba);
    AVFrame *output = av_frame_alloc();
    bool started = values && rgba && output && start_output(output, frame, has_alpha);
    if (started) {
        struct pixel_row row = {{values, values + width, values + 2 * width, values + 3 * width},
                                .width = frame->width};
        for (int y = 0; y < frame->height; y++) {
            read_row(&row, frame, &layout, y);
            make_row(rgba, &row, context);
            write_row(output, y, rgba);
        }
        av_frame_unref(frame);
        av_frame_move_ref(frame, output);
    }
    av_frame_free(&output);
    free(rgba);
    free(values);
    return started;
}
