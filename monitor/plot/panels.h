/* The scope's displays. Each fills in the scales of `plot`; all but the response draw the
 * receiver's latest frame. */
#ifndef MONITOR_PLOT_PANELS_H
#define MONITOR_PLOT_PANELS_H

#include "monitor/chain/chain.h"
#include "monitor/decode/screen.h"
#include "monitor/plot/plot.h"

/* Lines count from 0. */
void draw_line_waveform(struct plot plot, const struct screen *screen, int line);
void draw_vertical_interval(struct plot plot, const struct screen *screen, int field);
void draw_response(struct plot plot, const struct chain *chain);

/* False when memory runs out. */
bool draw_vectorscope(struct plot plot, const struct screen *screen);
bool draw_spectrum(struct plot plot, const struct receiver *receiver);

#endif
