/* Colour systems and levels from ITU-R BT.470 and BT.1700; monitor timings from VESA's DMT. */
#include "encoder/standards/standards.h"

#include <strings.h>

#include "base/numbers.h"
#include "encoder/errors.h"
#include "encoder/standards/rasters.h"

#define IRE(units) ((units)*50.0 / 7)

/* clang-format off */
#define GAPS_625 {{1, 6}, {310, 318}, {622, 630}, {936, 944}, {1248, 1250}}
/* BT.470 counts PAL-M lines from the first broad pulse, which is line 4 here. */
#define GAPS_525 {{1, 11}, {263, 273}, {525, 535}, {787, 797}}

static const struct colour_system NTSC = {COLOUR_NTSC, {39375000, 11}, 5.308, 9, 1, {{0}}};
static const struct colour_system PAL = {COLOUR_PAL, {17734475, 4}, 5.6, 10, 1, GAPS_625};
static const struct colour_system PAL_M = {COLOUR_PAL, {511312500, 143}, 5.308, 9, -1, GAPS_525};
static const struct colour_system PAL_N = {COLOUR_PAL, {14328225, 4}, 5.6, 9, 1, GAPS_625};
static const struct colour_system NTSC_443 = {COLOUR_NTSC, {17734475, 4}, 5.308, 10, 1, {{0}}};
static const struct colour_system PAL_60 = {COLOUR_PAL, {17734475, 4}, 5.6, 10, -1, GAPS_525};
/* The rest frequency of the red lines, and where the carrier starts. */
static const struct colour_system SECAM = {COLOUR_SECAM, {4406250, 1}, 5.6};

static const struct levels LEVELS_M = {IRE(-40), IRE(7.5), IRE(100), IRE(40)};
static const struct levels LEVELS_J = {IRE(-40), 0, IRE(100), IRE(40)};
static const struct levels LEVELS_625 = {-300, 0, 700, 300};
static const struct levels LEVELS_819 = {-300, 50, 700};
const struct levels COMPONENT_LEVELS = {-300, 0, 700, 0};

#define SD_CLOCK {13500000, 1}, TVENC_BT601
#define ED_CLOCK {27000000, 1}, TVENC_BT601
#define HD_CLOCK(times) {74250000 * (times), 1}, TVENC_BT709
#define HD_CLOCK_1001(times) {INT64_C(6750000000) * (times), 91}, TVENC_BT709

/* The start of sync, its end and the total, across and then down; and which syncs are positive. */
#define MONITOR(width, height, hz, khz, h1, h2, h3, v1, v2, v3, h_positive, v_positive) \
    {#width "x" #height "@" #hz, "computer monitor", \
     .modeline = {(khz) * 1000, {width, h1, h2, h3}, {height, v1, v2, v3}, h_positive, v_positive}}

static const struct standard STANDARDS[] = {
    {"ntsc", "NTSC-M, with set-up", &LINES_525, SD_CLOCK, &NTSC, &LEVELS_M},
    {"ntsc-j", "NTSC without set-up", &LINES_525, SD_CLOCK, &NTSC, &LEVELS_J},
    {"pal", "PAL-B, D, G, H and I", &LINES_625, SD_CLOCK, &PAL, &LEVELS_625},
    {"pal-m", "PAL as in Brazil", &LINES_525, SD_CLOCK, &PAL_M, &LEVELS_M},
    {"pal-n", "PAL-Nc, as in Argentina", &LINES_625, SD_CLOCK, &PAL_N, &LEVELS_625},
    {"ntsc-443", "NTSC on PAL's subcarrier", &LINES_525, SD_CLOCK, &NTSC_443, &LEVELS_M},
    {"pal-60", "PAL colour on 525 lines", &LINES_525, SD_CLOCK, &PAL_60, &LEVELS_625},
    {"secam", "SECAM-B, D, G, K and L", &LINES_625, SD_CLOCK, &SECAM, &LEVELS_625},
    {"405", "Britain from 1936, black and white", &LINES_405, {6804000, 1}, .composite_levels = &LEVELS_625},
    {"819", "France from 1949, black and white", &LINES_819, {22522500, 1}, .composite_levels = &LEVELS_819},

    {"480i", "525 lines, component", &LINES_525, SD_CLOCK},
    {"576i", "625 lines, component", &LINES_625, SD_CLOCK},
    {"480p", "enhanced definition", &LINES_480P, ED_CLOCK},
    {"576p", "enhanced definition", &LINES_576P, ED_CLOCK},
    {"720p50", "SMPTE 296M", &LINES_720P, HD_CLOCK(1), .clocks = 1980},
    {"720p59.94", "SMPTE 296M", &LINES_720P, HD_CLOCK_1001(1)},
    {"720p60", "SMPTE 296M", &LINES_720P, HD_CLOCK(1)},
    {"1080i50", "SMPTE 274M", &LINES_1080I, HD_CLOCK(1), .clocks = 2640},
    {"1080i59.94", "SMPTE 274M", &LINES_1080I, HD_CLOCK_1001(1)},
    {"1080i60", "SMPTE 274M", &LINES_1080I, HD_CLOCK(1)},
    {"1080p23.976", "SMPTE 274M", &LINES_1080P, HD_CLOCK_1001(1), .clocks = 2750},
    {"1080p24", "SMPTE 274M", &LINES_1080P, HD_CLOCK(1), .clocks = 2750},
    {"1080p25", "SMPTE 274M", &LINES_1080P, HD_CLOCK(1), .clocks = 2640},
    {"1080p29.97", "SMPTE 274M", &LINES_1080P, HD_CLOCK_1001(1)},
    {"1080p30", "SMPTE 274M", &LINES_1080P, HD_CLOCK(1)},
    {"1080p50", "SMPTE 274M", &LINES_1080P, HD_CLOCK(2), .clocks = 2640},
    {"1080p59.94", "SMPTE 274M", &LINES_1080P, HD_CLOCK_1001(2)},
    {"1080p60", "SMPTE 274M", &LINES_1080P, HD_CLOCK(2)},

    {"1250i50", "SMPTE 295M, unconfirmed", &LINES_1250I, HD_CLOCK(1)},
    {"1250p50", "SMPTE 295M, unconfirmed", &LINES_1250P, HD_CLOCK(2)},
    {"480p60", "EIA-770.2-A", &LINES_480P, {27027000, 1}, TVENC_BT601},
    {"483p", "SMPTE 293M", &LINES_483P, ED_CLOCK},
    {"480p-856", "CH7015A mode 63", &LINES_480P, {3852000000, 143}, TVENC_BT601, .clocks = 856},
    {"483p60-856", "CH7015A mode 64", &LINES_483P, {26964000, 1}, TVENC_BT601, .clocks = 856},
    {"720p60-1648", "CH7015A mode 65", &LINES_720P, {74160000, 1}, TVENC_BT709, .clocks = 1648},
    {"1080p24-2752", "CH7015A mode 66", &LINES_1080P, {74304000, 1}, TVENC_BT709, .clocks = 2752},

    MONITOR(640, 400, 70, 25175, 656, 752, 800, 412, 414, 449, 0, 1),
    MONITOR(640, 400, 85, 31500, 672, 736, 832, 401, 404, 445, 0, 1),
    MONITOR(720, 400, 70, 28320, 738, 846, 900, 412, 414, 449, 0, 1),
    MONITOR(720, 400, 85, 35500, 756, 828, 936, 401, 404, 446, 0, 1),
    MONITOR(640, 480, 60, 25175, 656, 752, 800, 490, 492, 525, 0, 0),
    MONITOR(640, 480, 72, 31500, 664, 704, 832, 489, 492, 520, 0, 0),
    MONITOR(640, 480, 75, 31500, 656, 720, 840, 481, 484, 500, 0, 0),
    MONITOR(640, 480, 85, 36000, 696, 752, 832, 481, 484, 509, 0, 0),
    MONITOR(800, 600, 56, 36000, 824, 896, 1024, 601, 603, 625, 1, 1),
    MONITOR(800, 600, 60, 40000, 840, 968, 1056, 601, 605, 628, 1, 1),
    MONITOR(800, 600, 72, 50000, 856, 976, 1040, 637, 643, 666, 1, 1),
    MONITOR(800, 600, 75, 49500, 816, 896, 1056, 601, 604, 625, 1, 1),
    MONITOR(800, 600, 85, 56250, 832, 896, 1048, 601, 604, 631, 1, 1),
    MONITOR(1024, 768, 60, 65000, 1048, 1184, 1344, 771, 777, 806, 0, 0),
    MONITOR(1024, 768, 70, 75000, 1048, 1184, 1328, 771, 777, 806, 0, 0),
    MONITOR(1024, 768, 75, 78750, 1040, 1136, 1312, 769, 772, 800, 1, 1),
    MONITOR(1024, 768, 85, 94500, 1072, 1168, 1376, 769, 772, 808, 1, 1),
    MONITOR(1152, 864, 75, 108000, 1216, 1344, 1600, 865, 868, 900, 1, 1),
    MONITOR(1280, 960, 60, 108000, 1376, 1488, 1800, 961, 964, 1000, 1, 1),
    MONITOR(1280, 1024, 60, 108000, 1328, 1440, 1688, 1025, 1028, 1066, 1, 1),
    MONITOR(1280, 1024, 75, 135000, 1296, 1440, 1688, 1025, 1028, 1066, 1, 1),
    MONITOR(1280, 1024, 85, 157500, 1344, 1504, 1728, 1025, 1028, 1072, 1, 1),
    MONITOR(1600, 1200, 60, 162000, 1664, 1856, 2160, 1201, 1204, 1250, 1, 1),
};
/* clang-format on */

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
