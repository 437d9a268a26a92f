/* The scope's displays on one sheet, under a heading with its verdict. */
#ifndef MONITOR_SHEET_H
#define MONITOR_SHEET_H

#include <cairo.h>

#include "monitor/readings.h"
#include "monitor/screen.h"

/* Draws the frame that the screen shows; `line` counts from 0. The caller destroys the result,
 * which is NULL when memory runs out. */
cairo_surface_t *sheet_draw(const struct screen *screen, int line);

struct sheet_request {
    const char *title, *subtitle; /* in UTF-8 */
    const struct readings *readings;
    bool as_svg; /* else PNG */
    cairo_write_func_t write;
    void *context;
};

cairo_status_t sheet_write(cairo_surface_t *sheet, const struct sheet_request *request);

#endif
