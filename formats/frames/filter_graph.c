#include "formats/frames/filter_graph.h"

#include <libavfilter/buffersink.h>
#include <libavfilter/buffersrc.h>

#include "base/numbers.h"
#include "formats/ffmpeg/codec_libraries.h"
#include "formats/ffmpeg/log.h"
#include "system/names.h"

static const struct late_library LIBRARY = FFMPEG_LIBRARY("avfilter", LIBAVFILTER_VERSION_MAJOR);

static struct {
    __typeof__(avfilter_graph_alloc) *allocate;
    __typeof__(avfilter_graph_parse_ptr) *parse;
    __typeof__(avfilter_graph_config) *configure;
    __typeof__(avfilter_graph_get_filter) *find;
    __typeof__(avfilter_graph_free) *release;
    __typeof__(av_buffersrc_add_frame) *push;
    __typeof__(av_buffersink_get_frame) *pull;
} avfilter;

static bool load_library(const char *name, struct fault *fault)
{
    const struct late_symbol symbols[] = {
        {&avfilter.allocate, "avfilter_graph_alloc"},
        {&avfilter.parse, "avfilter_graph_parse_ptr"},
        {&avfilter.configure, "avfilter_graph_config"},
        {&avfilter.find, "avfilter_graph_get_filter"},
        {&avfilter.release, "avfilter_graph_free"},
        {&avfilter.push, "av_buffersrc_add_frame"},
        {&avfilter.pull, "av_buffersink_get_frame"},
    };
    return load_late(&LIBRARY, symbols, COUNT_OF(symbols), name, fault);
}

void filter_graph_release(struct filter_graph *graph)
{
    if (graph->graph)
        avfilter.release(&graph->graph);
    free(graph->description);
    *graph = (struct filter_graph){0};
}

static int build(struct filter_graph *graph, int threads)
{
    graph->graph = avfilter.allocate();
    if (!graph->graph)
        return AVERROR(ENOMEM);
    graph->graph->nb_threads = threads;
    int code = avfilter.parse(graph->graph, graph->description, NULL, NULL, NULL);
    if (code < 0)
        return code;
    graph->input = avfilter.find(graph->graph, "buffer@in");
    graph->output = avfilter.find(graph->graph, "buffersink@out");
    return graph->input && graph->output ? avfilter.configure(graph->graph, NULL)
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
        code = avfilter.push(graph->input, frame);
    if (code >= 0)
        code = avfilter.pull(graph->output, frame);
    return code >= 0 || fail_ffmpeg(fault, name, "cannot be converted", code);
}
