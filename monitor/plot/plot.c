#include "monitor/plot/plot.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/numbers.h"

const struct ink INK_TEXT = {0.88, 0.9, 0.92}, INK_FAINT = {0.62, 0.66, 0.7},
                 INK_GRID = {0.2, 0.24, 0.27}, INK_PANEL = {0.02, 0.035, 0.04},
                 INK_TRACE = {0.35, 1, 0.5}, INK_MARK = {0.95, 0.7, 0.25},
                 INK_FAULT = {1, 0.4, 0.35};

enum { NUMBER_SIZE = 13, NAME_SIZE = 14, TITLE_SIZE = 16 };

double draw_text(struct canvas *canvas, double x, double y, double align, double size,
                 struct ink ink, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    canvas->write(canvas, text, (struct lettering){x, y, align, size, ink});
    return canvas->text_width(canvas, text, size);
}

double plot_x(const struct plot *plot, double x)
{
    return plot->left + plot->width * (x - plot->x_low) / (plot->x_high - plot->x_low);
}

double plot_y(const struct plot *plot, double y)
{
    return plot->top +
           plot->height * clamp_double((plot->y_high - y) / (plot->y_high - plot->y_low), -1, 2);
}

struct box plot_box(const struct plot *plot)
{
    return (struct box){plot->left, plot->top, plot->width, plot->height};
}

void plot_panel(const struct plot *plot, const char *title)
{
    plot->canvas->fill(plot->canvas, plot_box(plot), INK_PANEL, NULL);
    draw_text(plot->canvas, plot->left, plot->top - 20, 0, TITLE_SIZE, INK_TEXT, "%s", title);
}

double round_step(double span, int steps)
{
    double least = span / steps, power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

void plot_line_to(const struct plot *plot, double x, double y)
{
    plot->canvas->line_to(plot->canvas, x, y);
}

void plot_segment(const struct plot *plot, double x, double y, double across, double down)
{
    plot->canvas->lift_pen(plot->canvas);
    plot_line_to(plot, x, y);
    plot_line_to(plot, x + across, y + down);
}

void plot_stroke(const struct plot *plot, struct ink ink, double line_width)
{
    plot->canvas->stroke(plot->canvas, plot_box(plot), (struct pen){ink, line_width});
}

static void rule(const struct plot *plot, double x, double y, double across, double down,
                 struct ink ink)
{
    plot_segment(plot, floor(x) + 0.5, floor(y) + 0.5, across, down);
    plot_stroke(plot, ink, 1);
}

void plot_x_axis(const struct plot *plot, double step, const char *name)
{
    double bottom = plot->top + plot->height;
    for (int i = ceil_int(plot->x_low / step); i * step <= plot->x_high; i++) {
        rule(plot, plot_x(plot, i * step), plot->top, 0, plot->height, INK_GRID);
        if (name)
            draw_text(plot->canvas, plot_x(plot, i * step), bottom + 15, 0.5, NUMBER_SIZE,
                      INK_FAINT, "%g", i * step);
    }
    if (name)
        draw_text(plot->canvas, plot->left + plot->width / 2, bottom + 36, 0.5, NAME_SIZE,
                  INK_FAINT, "%s", name);
}

static void draw_upright_name(const struct plot *plot, double x, const char *name)
{
    plot->canvas->write(plot->canvas, name,
                        (struct lettering){x, plot->top + plot->height / 2, 0.5, NAME_SIZE,
                                           INK_FAINT, .runs_up = true});
}

void plot_y_axis(const struct plot *plot, double step, const char *name)
{
    for (int i = ceil_int(plot->y_low / step); i * step <= plot->y_high; i++) {
        rule(plot, plot->left, plot_y(plot, i * step), plot->width, 0, INK_GRID);
        draw_text(plot->canvas, plot->left - 8, plot_y(plot, i * step), 1, NUMBER_SIZE, INK_FAINT,
                  "%g", i * step);
    }
    draw_upright_name(plot, plot->left - 56, name);
}

void plot_right_axis(const struct plot *plot, double unit, double step, const char *name)
{
    double right = plot->left + plot->width;
    for (int i = ceil_int(plot->y_low / unit / step); i * step * unit <= plot->y_high; i++) {
        rule(plot, right - 10, plot_y(plot, i * step * unit), 10, 0, INK_MARK);
        draw_text(plot->canvas, right + 8, plot_y(plot, i * step * unit), 0, NUMBER_SIZE, INK_MARK,
                  "%g", i * step);
    }
    draw_upright_name(plot, right + 50, name);
}
