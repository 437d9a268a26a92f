/* A chain's gain at each frequency of its multiburst. */
#include "monitor/plot/panels.h"

void draw_response(struct plot plot, const struct chain *chain)
{
    enum { DOT = 4 };
    double db[RESPONSE_COUNT], least = -1, most = 1;
    for (int i = 0; i < RESPONSE_COUNT; i++) {
        db[i] = 20 * log10(mean_of(chain->response[i]) + 0.001);
        least = fmin(least, db[i]);
        most = fmax(most, db[i]);
    }
    double step = round_step(most - least, 4);
    plot.x_high = 6;
    plot.y_low = step * floor(least / step);
    plot.y_high = step * ceil(most / step);
    plot_panel(&plot, "Frequency response");
    plot_x_axis(&plot, 1, "MHz");
    plot_y_axis(&plot, step, "dB");
    for (int i = 0; i < RESPONSE_COUNT; i++)
        if (!isnan(db[i]))
            plot_line_to(&plot, plot_x(&plot, RESPONSE_MHZ[i]), plot_y(&plot, db[i]));
    plot_stroke(&plot, INK_TRACE, 1.5);
    for (int i = 0; i < RESPONSE_COUNT; i++)
        if (!isnan(db[i]))
            plot_segment(&plot, plot_x(&plot, RESPONSE_MHZ[i]), plot_y(&plot, db[i]) - DOT, 0,
                         2 * DOT);
    plot_stroke(&plot, INK_TRACE, 2);
}
