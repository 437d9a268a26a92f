/* A chain of libavfilter filters that gives one frame for each frame.
 *
 * The library takes a third as long to load as all the rest of the program, so it is loaded only
 * when a source needs it. */
#ifndef FORMATS_FRAMES_FILTER_GRAPH_H
#define FORMATS_FRAMES_FILTER_GRAPH_H

#include <libavfilter/avfilter.h>

#include "system/fault.h"

/* Starts zeroed. */
struct filter_graph {
    char *description;
    AVFilterGraph *graph;
    AVFilterContext *input, *output;
};

/* Replaces `frame` with what `filters` make of it. The graph is rebuilt if they or the frame's
 * format have changed. `name` is for messages. */
bool filter_graph_run(struct filter_graph *graph, const char *filters, int threads, AVFrame *frame,
                      const char *name, struct fault *fault);

void filter_graph_release(struct filter_graph *graph);

#endif
