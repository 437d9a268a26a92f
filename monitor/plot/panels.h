/* The scope's four displays. Each fills in the scales of `plot`, and draws the receiver's latest
 * frame. */
#ifndef MONITOR_PLOT_PANELS_H
#define MONITOR_PLOT_PANELS_H

#include "monitor/decode/screen.h"
#include "monitor/plot/plot.h"

/* Lines count from 0. */
void draw_line_waveform(struct plot plot, const struct screen *screen, int line);
void draw_vertical_interval(struct plot plot, const struct screen *screen, int field);

/* False when memory runs out. */
bool draw_vectorscope(struct plot plot, const struct screen *screen);
bool draw_spectrum(struct plot plot, const struct receiver *receiver);

#endif
