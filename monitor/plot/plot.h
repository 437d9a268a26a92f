/* Axes, text and traces on a canvas. */
#ifndef MONITOR_PLOT_PLOT_H
#define MONITOR_PLOT_PLOT_H

#include "monitor/plot/canvas.h"

extern const struct ink INK_TEXT, INK_FAINT, INK_GRID, INK_PANEL, INK_TRACE, INK_MARK, INK_FAULT;

struct plot {
    struct canvas *canvas;
    double left, top, width, height; /* on the sheet */
    double x_low, x_high, y_low, y_high;
};

/* Places and aligns as `struct lettering` does, and returns the width. */
double draw_text(struct canvas *canvas, double x, double y, double align, double size,
                 struct ink ink, const char *format, ...) __attribute__((format(printf, 7, 8)));

double plot_x(const struct plot *plot, double x);
double plot_y(const struct plot *plot, double y);

/* The background, with a title above it. */
void plot_panel(const struct plot *plot, const char *title);

/* The smallest of 1, 2 or 5 times a power of ten that makes at most `steps` of a span. */
double round_step(double span, int steps);

/* Grid lines, numbers and a name, which may be NULL. */
void plot_x_axis(const struct plot *plot, double step, const char *name);
void plot_y_axis(const struct plot *plot, double step, const char *name);

/* A second scale on the right, in units of `unit` on the first. */
void plot_right_axis(const struct plot *plot, double unit, double step, const char *name);

/* These add to the canvas's path: a point on the sheet, and a separate line from one. */
void plot_line_to(const struct plot *plot, double x, double y);
void plot_segment(const struct plot *plot, double x, double y, double across, double down);

/* Strokes the path, within the panel. */
void plot_stroke(const struct plot *plot, struct ink ink, double line_width);

struct box plot_box(const struct plot *plot);

#endif
