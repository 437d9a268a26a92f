/* Samples each line of a wire on the screen's grid, clamped and at the standard's gain. */
#include "base/ratio.h"
#include "monitor/decode/screen.h"

enum { CLAMP_LINES = 4 };

double grid_rate_hz(const struct screen *screen)
{
    return ratio_value(screen->receiver->expected.pixel_clock_hz) / screen->clocks_per_column;
}

double grid_share(const struct screen *screen, int column)
{
    return (screen->first_clock + column * screen->clocks_per_column) /
           screen->receiver->expected.raster.clocks;
}

double grid_position(const struct screen *screen, int line, int column)
{
    return window_within(
        &screen->receiver->window,
        time_base_position(&screen->receiver->time, line, grid_share(screen, column)));
}

/* The median of the back porches nearby, so that neither noise nor field sync shifts a line. */
static double clamp_level(const struct screen *screen, int line)
{
    const struct receiver *receiver = screen->receiver;
    double near[2 * CLAMP_LINES + 1];
    int count = 0, lines = receiver->expected.raster.lines;
    for (int tried = 0; count < COUNT_OF(near) && tried < 2 * lines; tried++) {
        int other = line + (tried % 2 ? -(tried + 1) / 2 : tried / 2);
        if (other >= 0 && other < lines && receiver->roles[other].row != NO_ROW)
            near[count++] = screen->porches[other];
    }
    return quantile(near, count, 0.5);
}

/* Along a line, positions in the window are a parabola. */
static void sample_line(const struct screen *screen, int channel, int line, float *values)
{
    enum { PIECE = 256 };
    const struct window *window = &screen->receiver->window;
    for (int first = 0; first < screen->columns; first += PIECE) {
        double at[3];
        for (int i = 0; i < 3; i++)
            at[i] =
                time_base_position(&screen->receiver->time, line, grid_share(screen, first + i));
        int origin = (int)window_within(window, at[0]),
            count = min_int(PIECE, screen->columns - first);
        const double one = 1 << SUBSTEP_BITS, start = (at[0] - origin) * one + 0.5,
                     bend = (at[2] - 2 * at[1] + at[0]) * one / 2,
                     step = (at[1] - at[0]) * one - bend,
                     last = fmin((window->count - 1 - origin) * one, INT32_MAX);
        int32_t places[PIECE];
        for (int x = 0; x < count; x++)
            places[x] = (int32_t)clamp_double(start + x * (step + x * bend), 0, last);
        reconstruct_row(&screen->reconstructor, screen->receiver->expected.kernels, values + first,
                        window->channels[channel] + origin, places, count);
    }
}

void grid_sample_wire(struct screen *screen, int plane)
{
    const struct receiver *receiver = screen->receiver;
    const struct wiring *wiring = &receiver->wiring;
    int channel = wiring->picture[plane], lines = receiver->expected.raster.lines;
    double swing_mv = wiring->white_mv - wiring->black_mv;
    float black = (float)(plane == 0 || wiring->form == FORM_RGB ? wiring->black_mv / swing_mv : 0);
    for (int line = 0; line < lines; line++)
        screen->porches[line] = receiver_porch(receiver, channel, line);
#pragma omp parallel for
    for (int line = 0; line < lines; line++) {
        float *values = grid_line(screen, screen->planes[plane], line);
        float gain = (float)((screen->request.fixed_gain ? 1 : receiver_line_gain(receiver, line)) /
                             swing_mv),
              porch = (float)clamp_level(screen, line);
        sample_line(screen, channel, line, values);
        for (int x = 0; x < screen->columns; x++)
            values[x] = (values[x] - porch) * gain - black;
    }
}
