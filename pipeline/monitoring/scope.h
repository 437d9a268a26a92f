/* Measures every frame of a sample file, and plots the first. */
#ifndef PIPELINE_MONITORING_SCOPE_H
#define PIPELINE_MONITORING_SCOPE_H

#include "formats/output/plot_file.h"
#include "monitor/chain/chain.h"
#include "monitor/decode/screen.h"
#include "monitor/measure/readings.h"
#include "pipeline/monitoring/reception.h"

struct scope_request {
    struct reception_request reception;
    const char *plot_path; /* NULL for no plot */
    int line;              /* to plot, from 1; 0 for the usual one */
};

/* It must not move. */
struct scope {
    struct reception reception;
    struct screen screen;
    struct chain chain;
    bool plots_response;
    struct readings readings;
    struct plot_file *plot; /* NULL without one */
    int line;
    struct fault *fault;
};

/* Release it even after a failure. */
bool scope_measure(struct scope *scope, const struct scope_request *request,
                   struct staged_files *outputs, struct fault *fault);

/* `signal` goes under the plot's title. The caller then commits the outputs. */
bool scope_finish_plot(struct scope *scope, const char *signal);

void scope_release(struct scope *scope);

#endif
