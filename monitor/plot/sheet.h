/* The scope's displays on one sheet, under a heading with its verdict. */
#ifndef MONITOR_PLOT_SHEET_H
#define MONITOR_PLOT_SHEET_H

#include "monitor/chain/chain.h"
#include "monitor/decode/screen.h"
#include "monitor/plot/canvas.h"

enum { SHEET_WIDTH = 1600, SHEET_HEIGHT = 1200 };

/* Draws the frame that the screen shows; `line` counts from 0. It can leave room for the
 * response. False when memory runs out. */
bool sheet_draw_panels(struct canvas *canvas, const struct screen *screen, int line,
                       bool has_response);
void sheet_draw_response(struct canvas *canvas, const struct chain *chain);

void sheet_draw_heading(struct canvas *canvas, const char *title, const char *subtitle,
                        const struct readings *readings);

#endif
