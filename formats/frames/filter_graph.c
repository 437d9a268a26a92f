#include "formats/frames/filter_graph.h"

#include <libavfilter/buffersink.h>
#include <libavfilter/buffersrc.h>

#include "base/numbers.h"
#include "formats/ffmpeg/codec_libraries.h"
#include "formats/ffmpeg/log.h"
#include "system/names.h"

static const struct late_library LIBRARY = FFMPEG_LIBRARY("avfilter", LIBAVFILTER_VERSION_MAJOR);

/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(av_buffersink_get_frame) EACH(av_buffersrc_add_frame) EACH(avfilter_graph_alloc) \
    EACH(avfilter_graph_config) EACH(avfilter_graph_free) EACH(avfilter_graph_get_filter) \
    EACH(avfilter_graph_parse_ptr)
/* clang-format on */

static struct {
    FUNCTIONS(LATE_POINTER)
} lib;

static bool load_library(const char *name, struct fault *fault)
{
#define SYMBOL(function) {&lib.function, #function},
    static const struct late_symbol SYMBOLS[] = {FUNCTIONS(SYMBOL)};
    return load_late(&LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), name, fault);
}

void filter_graph_release(struct filter_graph *graph)
{
    if (graph->graph)
        lib.avfilter_graph_free(&graph->graph);
    free(graph->description);
    *graph = (struct filter_graph){0};
}

static int build(struct filter_graph *graph, int threads)
{
    graph->graph = lib.avfilter_graph_alloc();
    if (!graph->graph)
        return AVERROR(ENOMEM);
    graph->graph->nb_threads = threads;
    int code = lib.avfilter_graph_parse_ptr(graph->graph, graph->description, NULL, NULL, NULL);
    if (code < 0)
        return code;
    graph->input = lib.avfilter_graph_get_filter(graph->graph, "buffer@in");
    graph->output = lib.avfilter_graph_get_filter(graph->graph, "buffersink@out");
    return graph->input && graph->output ? lib.avfilter_graph_config(graph->graph, NULL)
                                         : AVERROR_FILTER_NOT_FOUND;
}

bool filter_graph_run(struct filter_graph *graph, const char *filters, int threads, AVFrame *frame,
                      const char *name, struct fault *fault)
{
    if (!load_library(name, fault))
        return false;
    char colour[48] = "";
    if (BUFFER_SOURCE_TAKES_COLOUR)
        snprintf(colour, sizeof colour, ":colorspace=%d:range=%d", frame->colorspace,
                 frame->color_range);
    char *description =
        text_of("sws_flags=bicubic+accurate_rnd+full_chroma_int+bitexact;"
                "buffer@in=video_size=%dx%d:pix_fmt=%d:time_base=1%s,%sbuffersink@out",
                frame->width, frame->height, frame->format, colour, filters);
    if (!description)
        return fail_memory(fault);

    int code = 0;
    ffmpeg_log_reset();
    if (graph->description && strcmp(description, graph->description) == 0) {
        free(description);
    } else {
        filter_graph_release(graph);
        graph->description = description;
        code = build(graph, threads);
    }
    if (code >= 0)
        code = lib.av_buffersrc_add_frame(graph->input, frame);
    if (code >= 0)
        code = lib.av_buffersink_get_frame(graph->output, frame);
    return code >= 0 || fail_ffmpeg(fault, name, "cannot be converted", code);
}
