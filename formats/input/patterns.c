#include "formats/input/patterns.h"

#include <strings.h>

#include "base/numbers.h"

static struct triple grey(double level)
{
    return (struct triple){{level, level, level}};
}

static double across(const tvenc_info *screen, int x)
{
    return (x + 0.5) / screen->picture_width;
}

static struct triple bars75(const tvenc_info *screen, int x, int y)
{
    (void)y;
    return usual_bar_colour((int)(8 * across(screen, x)));
}

static struct triple bars100(const tvenc_info *screen, int x, int y)
{
    (void)y;
    return bar_colour_at((int)(8 * across(screen, x)), 1);
}

static struct triple ramp(const tvenc_info *screen, int x, int y)
{
    (void)y;
    return grey((double)x / (screen->picture_width - 1));
}

/* Black with 40 IRE of subcarrier at an angle from the U axis, in a signal with set-up. */
static struct triple chroma_at_angle(double degrees)
{
    double size = 20 / 92.5, blue = size * cos(degrees * PI / 180) / 0.492111;
    double red = size * sin(degrees * PI / 180) / 0.877283;
    return (struct triple){{red, -(0.299 * red + 0.114 * blue) / 0.587, blue}};
}

/* -I, white, +Q and black, then the steps of 4 IRE that set a monitor's brightness. */
static struct triple smpte_foot(double bars)
{
    if (bars >= 5)
        return grey(bars < 6 ? (floor(3 * (bars - 5)) - 1) * 4 / 92.5 : 0);
    int block = (int)(bars / 1.25);
    return block % 2 ? grey(block == 1) : chroma_at_angle(block ? 33 : 303);
}

static struct triple smpte(const tvenc_info *screen, int x, int y)
{
    double bars = 7 * across(screen, x), down = (y + 0.5) / screen->picture_height;
    int index = (int)bars;
    if (down < 0.67)
        return bar_colour_at(index, 0.75);
    if (down < 0.75)
        return index % 2 ? grey(0) : bar_colour_at(6 - index, 0.75);
    return smpte_foot(bars);
}

/* A white and black flag, then six packets of 60% on a grey pedestal. The frequencies are those
 * of ITU-T J.63, scaled with the pixel clock on rasters other than standard definition. */
static struct triple multiburst(const tvenc_info *screen, int x, int y)
{
    static const double MHZ[2][6] = {{0.5, 1, 2, 3, 3.58, 4.2}, {0.5, 1, 2, 4, 4.8, 5.8}};
    (void)y;
    double slots = 7 * across(screen, x), within = slots - floor(slots);
    if (slots < 1)
        return grey(within < 0.4 ? 0.8 : within < 0.8 ? 0.2 : 0.5);

    double clock_mhz = screen->picture_width / screen->picture_us;
    bool is_625 = screen->lines == 625 || screen->lines == 627 || screen->lines == 312;
    double mhz = MHZ[is_625][(int)slots - 1];
    double cycles_per_slot = mhz * screen->picture_us / 7 * (clock_mhz > 14 ? clock_mhz / 13.5 : 1);
    double cycles = (within - 0.05) * cycles_per_slot;
    bool in_packet = cycles > 0 && cycles < floor(0.85 * cycles_per_slot);
    return grey(0.5 + (in_packet ? 0.3 * sin(2 * PI * cycles) : 0));
}

/* Two pixels thick, so that both fields of an interlaced frame draw each line. */
static bool on_grid_line(int position, int size, int cells)
{
    int cell = round_int((double)position * cells / (size - 2));
    int line = cell * (size - 2) / cells;
    return position == line || position == line + 1;
}

static struct triple grid(const tvenc_info *screen, int x, int y)
{
    enum { CELLS_DOWN = 12 };
    double aspect = (double)screen->picture_width * (double)screen->pixel_aspect.num /
                    (double)screen->pixel_aspect.den / screen->picture_height;
    double radius = hypot((across(screen, x) - 0.5) * aspect * screen->picture_height,
                          y + 0.5 - screen->picture_height / 2.0);
    double circle = clamp_double(1.5 - fabs(radius - screen->picture_height * 5.0 / 12), 0, 1);
    bool on_line =
        on_grid_line(x, screen->picture_width, max_int(round_int(CELLS_DOWN * aspect), 1)) ||
        on_grid_line(y, screen->picture_height, CELLS_DOWN);
    return grey(on_line ? 1 : circle);
}

static const struct pattern PATTERNS[] = {
    {"bars", "eight colour bars at 75%, with 100% white", bars75, true},
    {"bars100", "eight colour bars at 100%", bars100, true},
    {"ramp", "black to white", ramp, false},
    {"smpte", "SMPTE bars with -I, +Q and PLUGE", smpte, true},
    {"multiburst", "six packets of rising frequency", multiburst, false},
    {"grid", "a crosshatch and a circle, for geometry", grid, true},
};

const struct pattern *pattern_at(int index)
{
    return index < COUNT_OF(PATTERNS) ? &PATTERNS[index] : NULL;
}

const char *pattern_name_at(int index)
{
    return index < COUNT_OF(PATTERNS) ? PATTERNS[index].name : NULL;
}

const struct pattern *pattern_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(PATTERNS); i++)
        if (strcasecmp(name, PATTERNS[i].name) == 0)
            return &PATTERNS[i];
    return NULL;
}
