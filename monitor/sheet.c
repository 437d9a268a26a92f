#include "monitor/sheet.h"

#include <cairo-svg.h>

#include "monitor/panels.h"

enum {
    WIDTH = 1600,
    HEIGHT = 1200,
    LEFT = 84,
    WIDE = 860,
    RIGHT = 1096,
    SIDE = 470,
    UPPER = 140,
    LOWER = 706,
    LOW_HEIGHT = 432
};

static bool draw_panels(cairo_t *cairo, const struct screen *screen, int line)
{
    enum { GAP = 92 };
    int fields = screen->receiver->plan.raster.fields, height = (LOW_HEIGHT + GAP) / fields - GAP;
    draw_line_waveform((struct plot){cairo, LEFT, UPPER, WIDE, SIDE}, screen, line);
    for (int field = 0; field < fields; field++)
        draw_vertical_interval(
            (struct plot){cairo, LEFT, LOWER + field * (height + GAP), WIDE, height}, screen,
            field);
    return draw_vectorscope((struct plot){cairo, RIGHT, UPPER, SIDE, SIDE}, screen) &&
           draw_spectrum((struct plot){cairo, RIGHT, LOWER, SIDE, LOW_HEIGHT}, screen->receiver);
}

cairo_surface_t *sheet_draw(const struct screen *screen, int line)
{
    cairo_surface_t *sheet = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, WIDTH, HEIGHT});
    cairo_t *cairo = cairo_create(sheet);
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    bool drawn = draw_panels(cairo, screen, line) && cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cairo);
    if (drawn)
        return sheet;
    cairo_surface_destroy(sheet);
    return NULL;
}

static void draw_verdict(cairo_t *cairo, const struct readings *readings, double y)
{
    enum { ROOM_FOR_ONE = 420 };
    int failures = readings_failures(readings);
    double x =
        LEFT + draw_text(cairo, LEFT, y, 0, 15, failures ? INK_FAULT : INK_TRACE, "%s",
                         failures ? "Outside the limits:" : "All measurements are within limits");
    for (const struct reading *reading = readings->of;
         reading < readings->of + QUANTITIES && x < WIDTH - ROOM_FOR_ONE; reading++)
        if (reading_fails(reading))
            x += draw_text(cairo, x, y, 0, 15, INK_FAULT, "  %s %.*f%s%s%s", reading->name,
                           reading->decimals, reading->value, *reading->unit ? " " : "",
                           reading->unit, --failures ? ";" : "");
    if (failures)
        draw_text(cairo, x, y, 0, 15, INK_FAULT, "  and %d more", failures);
}

static void draw_heading(cairo_t *cairo, const struct sheet_request *request)
{
    cairo_text_extents_t extents;
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, 22);
    cairo_text_extents(cairo, request->title, &extents);
    draw_text(cairo, LEFT, 28, 0, 22 * fmin((WIDTH - 2 * LEFT) / (extents.x_advance + 1), 1),
              INK_TEXT, "%s", request->title);
    draw_text(cairo, LEFT, 56, 0, 15, INK_FAINT, "%s", request->subtitle);
    draw_verdict(cairo, request->readings, 80);
}

cairo_status_t sheet_write(cairo_surface_t *sheet, const struct sheet_request *request)
{
    cairo_surface_t *page =
        request->as_svg
            ? cairo_svg_surface_create_for_stream(request->write, request->context, WIDTH, HEIGHT)
            : cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cairo = cairo_create(page);
    use_ink(cairo, (struct ink){0.09, 0.105, 0.12}, 1);
    cairo_paint(cairo);
    cairo_set_source_surface(cairo, sheet, 0, 0);
    cairo_paint(cairo);
    draw_heading(cairo, request);
    cairo_status_t status = cairo_status(cairo);
    cairo_destroy(cairo);
    if (status == CAIRO_STATUS_SUCCESS && !request->as_svg)
        status = cairo_surface_write_to_png_stream(page, request->write, request->context);
    cairo_surface_finish(page);
    status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(page);
    cairo_surface_destroy(page);
    return status;
}
