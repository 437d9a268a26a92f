/* Colour bars, wherever across the picture they are. */
#include "monitor/decode/screen.h"
#include "monitor/measure/readings.h"

enum { BAR_COUNT = 7, ROWS = 8 }; /* from white to blue */

static struct triple mean_colour(const struct screen *screen, int row, int first, int end)
{
    struct triple mean = {{0}};
    for (int y = row; y < row + ROWS; y++)
        for (int x = first; x < end; x++)
            for (int c = 0; c < 3; c++)
                mean.of[c] +=
                    screen->rgb[c][y * screen->width + x] / (double)(ROWS * (end - first));
    return mean;
}

/* 0 for white, on to 7 for black. */
static int bar_at(const struct screen *screen, int row, int x)
{
    struct triple colour = mean_colour(screen, row, x, x + 1);
    return 4 * (colour.of[1] < 0.375) + 2 * (colour.of[0] < 0.375) + (colour.of[2] < 0.375);
}

/* The mean colour of the middle of each. */
static bool find_bars(const struct screen *screen, int row, struct triple colours[BAR_COUNT])
{
    int found = 0;
    for (int start = 0, end = 0; start < screen->width && found < BAR_COUNT; start = end) {
        int bar = bar_at(screen, row, start);
        while (end < screen->width && bar_at(screen, row, end) == bar)
            end++;
        int length = end - start;
        if (length < max_int(screen->width / 16, 8))
            continue;
        found = bar == found ? found + 1 : bar == 0;
        if (found > 0)
            colours[found - 1] =
                mean_colour(screen, row, start + length * 9 / 20, start + length * 3 / 4);
    }
    return found == BAR_COUNT;
}

static void compare_bars(struct readings *readings, const struct triple colours[BAR_COUNT],
                         double swing_mv)
{
    /* White may be 75% or 100% beside colours of 75%. */
    double level = colours[1].of[0] + colours[2].of[1] > 1.75 ? 1 : 0.75,
           white = colours[0].of[1] > 0.875 ? 1 : level;
    readings_note_text(readings, BARS, "%g%%, with white at %g%%", 100 * level, 100 * white);
    for (int bar = 0; bar < BAR_COUNT; bar++) {
        double on = bar ? level : white, red = bar & 2 ? 0 : on, green = bar & 4 ? 0 : on,
               blue = bar & 1 ? 0 : on;
        const double *seen = colours[bar].of;
        double complex chroma = vector_of(seen[0], seen[1], seen[2]),
                       wanted = vector_of(red, green, blue);
        readings_note(readings, BAR_LUMA,
                      luma_of(seen[0] - red, seen[1] - green, seen[2] - blue) * swing_mv);
        readings_note(readings, BAR_CHROMA, (cabs(chroma) - cabs(wanted)) * swing_mv);
        if (bar > 0)
            readings_note(readings, BAR_HUE, carg(chroma * conj(wanted)) * 180 / PI);
    }
}

void measure_bars(struct readings *readings, const struct screen *screen)
{
    static const double HEIGHTS[] = {0.3, 0.5, 0.08, 0.7};
    const struct wiring *wiring = &screen->receiver->wiring;
    struct triple colours[BAR_COUNT];
    for (int i = 0; i < COUNT_OF(HEIGHTS) && screen->height >= 4 * ROWS; i++)
        if (find_bars(screen, (int)(HEIGHTS[i] * screen->height), colours)) {
            compare_bars(readings, colours, wiring->white_mv - wiring->black_mv);
            return;
        }
}
