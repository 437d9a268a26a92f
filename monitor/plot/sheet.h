/* The scope's displays on one sheet, under a heading with its verdict. */
#ifndef MONITOR_PLOT_SHEET_H
#define MONITOR_PLOT_SHEET_H

#include "monitor/decode/screen.h"
#include "monitor/measure/readings.h"
#include "monitor/plot/canvas.h"

enum { SHEET_WIDTH = 1600, SHEET_HEIGHT = 1200 };

/* Draws the frame that the screen shows; `line` counts from 0. False when memory runs out. */
bool sheet_draw_panels(struct canvas *canvas, const struct screen *screen, int line);

void sheet_draw_heading(struct canvas *canvas, const char *title, const char *subtitle,
                        const struct readings *readings);

#endif
