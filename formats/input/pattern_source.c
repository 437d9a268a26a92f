/* test:NAME, drawn once as a still that fills the screen. */
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "formats/input/patterns.h"
#include "formats/input/source.h"

struct pattern_reader {
    struct source source;
    const struct pattern *pattern;
    const tvenc_info *screen;
    bool drawn;
};

static struct source *open_pattern(const char *name, const struct source_options *options,
                                   struct fault *fault)
{
    const struct pattern *pattern = pattern_named(name + strlen(PATTERN_PREFIX));
    if (!pattern) {
        fail_name(fault, "pattern", name + strlen(PATTERN_PREFIX), pattern_name_at);
        return NULL;
    }
    struct pattern_reader *reader = malloc(sizeof *reader);
    if (!reader) {
        fail_memory(fault);
        return NULL;
    }
    *reader = (struct pattern_reader){
        .source = {.kind = &pattern_source, .name = name, .expected_still = true, .has_tone = true},
        .pattern = pattern,
        .screen = options->screen,
    };
    return &reader->source;
}

static void soften(uint16_t *row, int width)
{
    int before = row[0];
    for (int x = 0; x < width; x++) {
        int here = row[x];
        row[x] = (uint16_t)((before + 2 * here + row[min_int(x + 1, width - 1)] + 2) / 4);
        before = here;
    }
}

/* YCbCr in limited range has room for the colours below black that test signals use. */
static void draw_row(const struct pattern_reader *reader, AVFrame *frame, int y)
{
    uint16_t *rows[3];
    struct triple weights[3];
    for (int plane = 0; plane < 3; plane++) {
        rows[plane] = (void *)(frame->data[plane] + y * frame->linesize[plane]);
        weights[plane] =
            component_from_rgb((enum component)(COMPONENT_LUMA + plane), reader->screen->matrix);
    }
    for (int x = 0; x < frame->width; x++) {
        struct triple rgb = reader->pattern->colour_at(reader->screen, x, y);
        for (int plane = 0; plane < 3; plane++) {
            double value = triple_dot(weights[plane], rgb);
            rows[plane][x] =
                (uint16_t)round_int(256 * (plane ? 128 + 224 * value : 16 + 219 * value));
        }
    }
    for (int plane = 0; plane < 3 && reader->pattern->soft_edges; plane++)
        soften(rows[plane], frame->width);
}

static enum read_result read_pattern(struct source *source, struct timed_picture *picture,
                                     struct fault *fault)
{
    struct pattern_reader *reader = (struct pattern_reader *)source;
    const tvenc_info *screen = reader->screen;
    if (reader->drawn)
        return READ_END;
    reader->drawn = true;

    AVFrame *frame = picture->frame;
    av_frame_unref(frame);
    frame->format = AV_PIX_FMT_YUV444P16;
    frame->width = screen->picture_width;
    frame->height = screen->picture_height;
    frame->color_range = AVCOL_RANGE_MPEG;
    frame->colorspace = screen->matrix == TVENC_BT709 ? AVCOL_SPC_BT709 : AVCOL_SPC_SMPTE170M;
    av_reduce(&frame->sample_aspect_ratio.num, &frame->sample_aspect_ratio.den,
              screen->pixel_aspect.num, screen->pixel_aspect.den, INT32_MAX);
    if (av_frame_get_buffer(frame, 0) < 0) {
        fail_memory(fault);
        return READ_FAILED;
    }
    for (int y = 0; y < frame->height; y++)
        draw_row(reader, frame, y);
    *picture = (struct timed_picture){.frame = frame, .still = true};
    return READ_OK;
}

static void close_pattern(struct source *source)
{
    free(source);
}

static bool is_pattern(const char *name, const struct source_options *options)
{
    (void)options;
    return source_is_pattern(name);
}

const struct source_kind pattern_source = {
    .takes = is_pattern, .open = open_pattern, .read = read_pattern, .close = close_pattern};
