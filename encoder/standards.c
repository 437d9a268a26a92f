/* Figures from ITU-R BT.470, BT.601 and BT.1700, and SMPTE 170M and RP 202. */
#include "encoder/standards.h"

#include <strings.h>

#include "encoder/errors.h"
#include "filters/numbers.h"

/* Microseconds in clocks of 13.5 MHz. */
#define US(microseconds) ((microseconds)*13.5)
#define IRE(units) ((units)*50.0 / 7)

static const struct raster LINES_525 = {
    .lines = 525,
    .clocks = 858,
    .fields = 2,
    .sync_clocks = US(4.7),
    .equalising_clocks = US(2.3),
    .broad_end = 429 - US(4.7),
    .sync_rise_clocks = US(0.14),
    .blanking_rise_clocks = US(0.14),
    .field_sync = {2, {6, 531}, 6, 6, 6},
    .active_start = US(9.3), /* 9.2 +0.2/-0.1; this centres the BT.601 picture */
    .active_end = 858 - US(1.5),
    .rows = 486,
    .pictures = {{21, 263, 1}, {283, 525, 0}},
    .late_line = 283,
    .late_start = US(41.26),
    .early_line = 263,
    .early_end = US(30.59),
    .aspect = {4, 3},
    .width = 720,
    .height = 480,
    .first_row = 5,
    .first_pixel = 122,
};

static const struct raster LINES_625 = {
    .lines = 625,
    .clocks = 864,
    .fields = 2,
    .sync_clocks = US(4.7),
    .equalising_clocks = US(2.35),
    .broad_end = US(27.3),
    .sync_rise_clocks = US(0.225), /* within both 200 +-100 ns and system I's 250 +-50 */
    .blanking_rise_clocks = US(0.3),
    .field_sync = {2, {0, 625}, 5, 5, 5},
    .active_start = US(10.5),
    .active_end = 864 - US(1.5),
    .rows = 576,
    .pictures = {{23, 310, 0}, {336, 623, 1}},
    .late_line = 23,
    .late_start = US(42.5),
    .early_line = 623,
    .early_end = US(30.35),
    .aspect = {4, 3},
    .width = 720,
    .height = 576,
    .first_pixel = 132,
};

#define GAPS_625                                                                                   \
    {                                                                                              \
        {1, 6}, {310, 318}, {622, 630}, {936, 944},                                                \
        {                                                                                          \
            1248, 1250                                                                             \
        }                                                                                          \
    }
/* BT.470 counts PAL-M lines from the first broad pulse, which is line 4 here. */
#define GAPS_525                                                                                   \
    {                                                                                              \
        {1, 11}, {263, 273}, {525, 535},                                                           \
        {                                                                                          \
            787, 797                                                                               \
        }                                                                                          \
    }

static const struct colour_system NTSC = {COLOUR_NTSC, {39375000, 11}, 5.308, 9, 1, {{0}}};
static const struct colour_system PAL = {COLOUR_PAL, {17734475, 4}, 5.6, 10, 1, GAPS_625};
static const struct colour_system PAL_M = {COLOUR_PAL, {511312500, 143}, 5.308, 9, -1, GAPS_525};
static const struct colour_system PAL_N = {COLOUR_PAL, {14328225, 4}, 5.6, 9, 1, GAPS_625};

static const struct levels LEVELS_M = {IRE(-40), IRE(7.5), IRE(100), IRE(40)};
static const struct levels LEVELS_J = {IRE(-40), 0, IRE(100), IRE(40)};
static const struct levels LEVELS_625 = {-300, 0, 700, 300};

#define BT601_CLOCK                                                                                \
    {                                                                                              \
        13500000, 1                                                                                \
    }

static const struct standard STANDARDS[] = {
    {"ntsc", "NTSC-M, with set-up", &LINES_525, BT601_CLOCK, &NTSC, &LEVELS_M, TVENC_BT601},
    {"ntsc-j", "NTSC as in Japan, without set-up", &LINES_525, BT601_CLOCK, &NTSC, &LEVELS_J,
     TVENC_BT601},
    {"pal", "PAL-B, D, G, H and I", &LINES_625, BT601_CLOCK, &PAL, &LEVELS_625, TVENC_BT601},
    {"pal-m", "PAL as in Brazil", &LINES_525, BT601_CLOCK, &PAL_M, &LEVELS_M, TVENC_BT601},
    {"pal-n", "PAL-Nc, as in Argentina", &LINES_625, BT601_CLOCK, &PAL_N, &LEVELS_625, TVENC_BT601},
};

const struct standard *standard_at(int index)
{
    return index >= 0 && index < COUNT_OF(STANDARDS) ? &STANDARDS[index] : NULL;
}

static const char *standard_name_at(int index)
{
    return standard_at(index) ? standard_at(index)->name : NULL;
}

tvenc_status standard_find(const char *name, const struct standard **found, tvenc_error *error)
{
    for (int i = 0; i < COUNT_OF(STANDARDS); i++) {
        *found = &STANDARDS[i];
        if (!name || strcasecmp(name, STANDARDS[i].name) == 0)
            return TVENC_OK;
    }
    return refuse_name(error, "standard", name, standard_name_at);
}
