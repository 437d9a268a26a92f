/* A canvas that is saved as PNG, or as SVG if the name says so. cairo draws it. */
#ifndef FORMATS_OUTPUT_PLOT_FILE_H
#define FORMATS_OUTPUT_PLOT_FILE_H

#include "monitor/plot/canvas.h"
#include "system/staged_files.h"

struct plot_file {
    struct canvas canvas;
    /* Reports the first fault of any drawing, too. */
    bool (*finish)(struct plot_file *file);
    void (*close)(struct plot_file *file);
};

/* `fault` also takes later faults. */
struct plot_file *plot_file_open(const struct output_file *output, int width, int height,
                                 struct fault *fault);

#endif
