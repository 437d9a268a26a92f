/* The scope's displays on one sheet, under a heading with its verdict. */
#ifndef MONITOR_SHEET_H
#define MONITOR_SHEET_H

#include "monitor/canvas.h"
#include "monitor/readings.h"
#include "monitor/screen.h"

enum { SHEET_WIDTH = 1600, SHEET_HEIGHT = 1200 };

/* Draws the frame that the screen shows; `line` counts from 0. False when memory runs out. */
bool sheet_draw_panels(struct canvas *canvas, const struct screen *screen, int line);

void sheet_draw_heading(struct canvas *canvas, const char *title, const char *subtitle,
                        const struct readings *readings);

#endif
