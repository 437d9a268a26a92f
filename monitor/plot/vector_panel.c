/* The vectorscope: U across and V up, from the decoded picture. */
#include <stdlib.h>

#include "monitor/plot/panels.h"

#define RADIUS 0.68 /* of the swing from black to white; 100% bars reach 0.63 */

static void line_to(const struct plot *plot, double complex vector)
{
    plot_line_to(plot, plot_x(plot, creal(vector)), plot_y(plot, cimag(vector)));
}

static void label(const struct plot *plot, double complex vector, struct ink ink, const char *text)
{
    draw_text(plot->canvas, plot_x(plot, creal(vector)), plot_y(plot, cimag(vector)), 0.5, 13, ink,
              "%s", text);
}

/* A box of plus and minus a share of the amplitude and an angle. */
static void draw_target(const struct plot *plot, double complex centre, double share,
                        double degrees, struct ink ink)
{
    static const int CORNERS[][2] = {{1, 1}, {1, -1}, {-1, -1}, {-1, 1}, {1, 1}};
    for (int i = 0; i < COUNT_OF(CORNERS); i++)
        line_to(plot, centre * (1 + share * CORNERS[i][0]) *
                          turned_by(CORNERS[i][1] * degrees * PI / 180));
    plot_stroke(plot, ink, 1);
}

static void draw_graticule(const struct plot *plot)
{
    static const char *const NAMES[] = {"", "Yl", "Cy", "G", "Mg", "R", "B"};
    for (int degrees = 0; degrees <= 360; degrees += 2)
        line_to(plot, RADIUS * turned_by(degrees * PI / 180));
    for (int degrees = 0; degrees < 360; degrees += 10) {
        double complex rim = RADIUS * turned_by(degrees * PI / 180);
        plot->canvas->lift_pen(plot->canvas);
        line_to(plot, rim);
        line_to(plot, rim * (degrees % 90 ? 0.96 : 0));
    }
    plot_stroke(plot, (struct ink){0.3, 0.35, 0.39}, 1);
    label(plot, 1.07 * RADIUS, INK_FAINT, "+U");
    label(plot, 1.06 * RADIUS * I, INK_FAINT, "+V");
    for (int bar = 1; bar < COUNT_OF(NAMES); bar++) {
        double complex target = 0.75 * vector_of(!(bar & 2), !(bar & 4), !(bar & 1));
        draw_target(plot, target, 0.05, 3, INK_MARK);
        draw_target(plot, target, 0.2, 10, (struct ink){0.45, 0.35, 0.15});
        label(plot, target * 1.12 * turned_by(0.175 + 0.05 / cabs(target)), INK_MARK, NAMES[bar]);
    }
}

static void draw_bursts(const struct plot *plot, const struct screen *screen)
{
    const struct receiver *receiver = screen->receiver;
    if (!receiver->colour.is_locked || expects_secam(&receiver->expected))
        return;
    double swing_mv = receiver->wiring.white_mv - receiver->wiring.black_mv;
    double nominal =
        receiver->expected.standard->composite_levels->burst_peak_to_peak / 2 / swing_mv;
    double size = receiver->colour.amplitude *
                  (screen->request.fixed_gain ? 1 : fabs(receiver->gain)) / swing_mv;
    bool swings = receiver->expected.colour->encoding == COLOUR_PAL;
    for (int sign = 1; sign >= (swings ? -1 : 1); sign -= 2) {
        double complex direction = turned_by(swings ? sign * 0.75 * PI : PI);
        draw_target(plot, nominal * direction, 0.1, 5, INK_MARK);
        line_to(plot, 0);
        line_to(plot, size * direction);
        plot_stroke(plot, INK_TRACE, 1.2);
    }
    label(plot, swings ? nominal * turned_by(-0.75 * PI) - 0.04 - 0.05 * I : -nominal - 0.05 * I,
          INK_MARK, "burst");
}

/* As on a phosphor, a spot is the brighter the longer the beam rests there. */
static void expose(const struct plot *plot, const struct screen *screen, float *light, int side)
{
    enum { STEPS = 6 };
    for (int y = 0; y < screen->height; y++)
        for (int x = 1; x < screen->width; x++) {
            float *const *rgb = screen->rgb;
            int at = y * screen->width + x;
            double complex start = vector_of(rgb[0][at - 1], rgb[1][at - 1], rgb[2][at - 1]),
                           end = vector_of(rgb[0][at], rgb[1][at], rgb[2][at]);
            for (int step = 0; step < STEPS; step++) {
                double complex vector = start + (end - start) * (step + y % 16 / 16.0) / STEPS;
                double across = plot_x(plot, creal(vector)) - plot->left,
                       down = plot_y(plot, cimag(vector)) - plot->top;
                if (across >= 0 && across < side && down >= 0 && down < side)
                    light[(int)down * side + (int)across]++;
            }
        }
}

static bool draw_cloud(const struct plot *plot, const struct screen *screen)
{
    int side = (int)plot->width, stride = (side + 3) & ~3;
    float *light = calloc((size_t)side * (size_t)side, sizeof *light);
    uint8_t *alpha = calloc((size_t)side, (size_t)stride);
    bool has_memory = light && alpha;
    if (has_memory) {
        expose(plot, screen, light, side);
        for (int y = 1; y + 1 < side; y++)
            for (int x = 1; x + 1 < side; x++) {
                const float *spot = light + y * side + x;
                double glow =
                    spot[0] + 0.02 * (spot[-1] + spot[1] + spot[-side] + spot[side]) +
                    0.005 * (spot[-side - 1] + spot[-side + 1] + spot[side - 1] + spot[side + 1]);
                alpha[y * stride + x] = (uint8_t)fmin(36 * log1p(glow), 255);
            }
        plot->canvas->fill(plot->canvas, plot_box(plot), INK_TRACE, alpha);
    }
    free(alpha);
    free(light);
    return has_memory;
}

bool draw_vectorscope(struct plot plot, const struct screen *screen)
{
    const struct wiring *wiring = &screen->receiver->wiring;
    plot.x_high = plot.y_high = 1.13 * RADIUS;
    plot.x_low = plot.y_low = -plot.x_high;
    plot_panel(&plot, "Vectorscope");
    draw_graticule(&plot);
    draw_bursts(&plot, screen);
    draw_text(plot.canvas, plot.left + plot.width / 2, plot.top + plot.height + 15, 0.5, 13,
              INK_FAINT, "75%% targets: ±5%%, ±3° and ±20%%, ±10°. Rim: %.0f mV",
              RADIUS * (wiring->white_mv - wiring->black_mv));
    return draw_cloud(&plot, screen);
}
