#include "monitor/plot/sheet.h"

#include "monitor/plot/panels.h"

enum {
    LEFT = 84,
    WIDE = 860,
    RIGHT = 1096,
    SIDE = 470,
    UPPER = 140,
    LOWER = 706,
    LOW_HEIGHT = 432,
    GAP = 92,
    HALF_HEIGHT = (LOW_HEIGHT - GAP) / 2
};

bool sheet_draw_panels(struct canvas *canvas, const struct screen *screen, int line,
                       bool has_response)
{
    int fields = screen->receiver->expected.raster.fields,
        height = (LOW_HEIGHT + GAP) / fields - GAP;
    canvas->fill(canvas, (struct box){0, 0, SHEET_WIDTH, SHEET_HEIGHT},
                 (struct ink){0.09, 0.105, 0.12}, NULL);
    draw_line_waveform((struct plot){canvas, LEFT, UPPER, WIDE, SIDE}, screen, line);
    for (int field = 0; field < fields; field++)
        draw_vertical_interval(
            (struct plot){canvas, LEFT, LOWER + field * (height + GAP), WIDE, height}, screen,
            field);
    return draw_vectorscope((struct plot){canvas, RIGHT, UPPER, SIDE, SIDE}, screen) &&
           draw_spectrum(
               (struct plot){canvas, RIGHT, LOWER, SIDE, has_response ? HALF_HEIGHT : LOW_HEIGHT},
               screen->receiver);
}

void sheet_draw_response(struct canvas *canvas, const struct chain *chain)
{
    draw_response((struct plot){canvas, RIGHT, LOWER + HALF_HEIGHT + GAP, SIDE, HALF_HEIGHT},
                  chain);
}

static void draw_verdict(struct canvas *canvas, const struct readings *readings, double y)
{
    enum { ROOM_FOR_ONE = 420 };
    int failures = readings_failures(readings);
    double x =
        LEFT + draw_text(canvas, LEFT, y, 0, 15, failures ? INK_FAULT : INK_TRACE, "%s",
                         failures ? "Outside the limits:" : "All measurements are within limits");
    for (const struct reading *reading = readings->of;
         reading < readings->of + QUANTITIES && x < SHEET_WIDTH - ROOM_FOR_ONE; reading++)
        if (reading_fails(reading))
            x += draw_text(canvas, x, y, 0, 15, INK_FAULT, "  %s %.*f%s%s%s", reading->name,
                           reading->decimals, reading->value, *reading->unit ? " " : "",
                           reading->unit, --failures ? ";" : "");
    if (failures)
        draw_text(canvas, x, y, 0, 15, INK_FAULT, "  and %d more", failures);
}

void sheet_draw_heading(struct canvas *canvas, const char *title, const char *subtitle,
                        const struct readings *readings)
{
    enum { TITLE_SIZE = 22 };
    double room = (SHEET_WIDTH - 2 * LEFT) / (canvas->text_width(canvas, title, TITLE_SIZE) + 1);
    draw_text(canvas, LEFT, 28, 0, TITLE_SIZE * fmin(room, 1), INK_TEXT, "%s", title);
    draw_text(canvas, LEFT, 56, 0, 15, INK_FAINT, "%s", subtitle);
    draw_verdict(canvas, readings, 80);
}
