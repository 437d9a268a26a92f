/* Levels against time: one line, and the lines around field sync. */
#include <stdio.h>

#include "monitor/plot/panels.h"

static const struct ink PRIMARIES[] = {{1, 0.4, 0.35}, {0.35, 1, 0.5}, {0.45, 0.6, 1}};

/* The plot's x runs from position `start` to `end` of the window. */
struct trace {
    const struct screen *screen;
    double start, end;
};

/* Where samples are closer than the plot's pixels, it sweeps between their extremes. */
static void draw_trace(const struct plot *plot, struct trace trace, int channel, struct ink ink)
{
    const struct receiver *receiver = trace.screen->receiver;
    const struct window *window = &receiver->window;
    bool is_raw = trace.screen->request.fixed_gain;
    double gain = is_raw ? 1 : receiver->gain,
           zero =
               is_raw ? 0 : receiver_porch(receiver, channel, receiver->expected.raster.lines / 4);
    int points = 3 * (int)plot->width;
    double step = (trace.end - trace.start) / points;
    for (int i = 0; i < points; i++) {
        double position = trace.start + i * step, low = INFINITY, high = -INFINITY;
        if (position < 0 || position + step >= window->count)
            continue;
        for (int n = (int)position;
             n <= (int)(position + step) && (step > 1 || receiver->expected.pixel_exact); n++) {
            low = fmin(low, window->channels[channel][n]);
            high = fmax(high, window->channels[channel][n]);
        }
        if (low > high)
            low = high = window_at(window, channel, position);
        plot_line_to(plot, plot->left + i / 3.0, plot_y(plot, (low - zero) * gain));
        if (high > low)
            plot_line_to(plot, plot->left + i / 3.0, plot_y(plot, (high - zero) * gain));
    }
    plot_stroke(plot, ink, 1);
}

/* With their names above the panel's right end. */
static void draw_traces(const struct plot *plot, struct trace trace, const int *channels,
                        const struct ink *inks, int count)
{
    double right = plot->left + plot->width;
    for (int i = count - 1; i >= 0; i--) {
        draw_trace(plot, trace, channels[i], inks[i]);
        right -= 14 + draw_text(plot->canvas, right, plot->top - 20, 1, 14, inks[i], "%s",
                                trace.screen->receiver->wiring.names[channels[i]]);
    }
}

void draw_line_waveform(struct plot plot, const struct screen *screen, int line)
{
    const struct receiver *receiver = screen->receiver;
    const struct wiring *wiring = &receiver->wiring;
    double line_us = receiver_line_us(receiver);
    char title[32];
    snprintf(title, sizeof title, "Line %d", line + 1);
    plot.x_low = -0.05 * line_us;
    plot.x_high = line_us;
    plot.y_low = -400;
    plot.y_high = 1000;
    plot_panel(&plot, title);
    plot_x_axis(&plot, round_step(line_us, 14), "µs after 0H");
    plot_y_axis(&plot, 100, screen->request.fixed_gain ? "mV" : "mV, scaled to sync");
    plot_right_axis(&plot, MV_PER_IRE, 20, "IRE");

    const double marks_mv[] = {wiring->sync_mv, wiring->black_mv, wiring->white_mv};
    for (int i = 0; i < COUNT_OF(marks_mv); i++)
        plot_segment(&plot, plot.left, plot_y(&plot, marks_mv[i]), plot.width, 0);
    plot.canvas->stroke(plot.canvas, plot_box(&plot),
                        (struct pen){INK_MARK, 0.7, .is_dashed = true});
    const struct ink luma_first[] = {INK_TRACE, PRIMARIES[2], PRIMARIES[0]};
    draw_traces(&plot,
                (struct trace){screen, receiver_position(receiver, line, plot.x_low),
                               receiver_position(receiver, line, plot.x_high)},
                wiring->picture, wiring->form == FORM_RGB ? PRIMARIES : luma_first,
                wiring->picture_count);
}

void draw_vertical_interval(struct plot plot, const struct screen *screen, int field)
{
    const struct receiver *receiver = screen->receiver;
    const struct raster *raster = &receiver->expected.raster;
    const struct wiring *wiring = &receiver->wiring;
    int first = field ? raster->lines / 2 - 2 : 1;
    int count = min_int(raster->pictures[0].first_line + 4, raster->lines - first);
    plot.x_low = first;
    plot.x_high = first + count;
    plot.y_low = -400;
    plot.y_high = 1000;
    plot_panel(&plot, raster->fields == 1 ? "Vertical interval"
                      : field             ? "Vertical interval, field 2"
                                          : "Vertical interval, field 1");
    plot_x_axis(&plot, round_step(count, 16), "line, at its 0H");
    plot_y_axis(&plot, plot.height > 300 ? 200 : 400, "mV");
    double start = receiver->lock.origin + (first - 1) * receiver->lock.period;
    draw_traces(
        &plot, (struct trace){screen, start, start + count * receiver->lock.period},
        (int[]){wiring->vertical == NO_WIRE ? wiring->sync : wiring->vertical, wiring->sync},
        (struct ink[]){wiring->vertical == NO_WIRE ? INK_TRACE : INK_MARK, INK_TRACE},
        wiring->vertical == NO_WIRE ? 1 : 2);
}
