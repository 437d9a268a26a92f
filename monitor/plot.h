/* Axes, text and traces on a cairo surface. */
#ifndef MONITOR_PLOT_H
#define MONITOR_PLOT_H

#include <cairo.h>
#include <stdbool.h>

struct ink {
    double red, green, blue;
};

extern const struct ink INK_TEXT, INK_FAINT, INK_GRID, INK_PANEL, INK_TRACE, INK_MARK, INK_FAULT;

struct plot {
    cairo_t *cairo;
    double left, top, width, height; /* on the sheet */
    double x_low, x_high, y_low, y_high;
};

void use_ink(cairo_t *cairo, struct ink ink, double opacity);

/* `align` is 0 to start at x, 0.5 to be centred and 1 to end there; y is the middle of the line.
 * Returns the width. */
double draw_text(cairo_t *cairo, double x, double y, double align, double size, struct ink ink,
                 const char *format, ...) __attribute__((format(printf, 7, 8)));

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

/* Strokes the current path, within the panel. */
void plot_stroke(const struct plot *plot, struct ink ink, double line_width);

#endif
