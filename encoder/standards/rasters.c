/* Figures from ITU-R BT.470, BT.601 and BT.1700, and SMPTE 170M and RP 202. Those of the
 * progressive and HD rasters come from implementations; docs/signals.md says which are unsure. */
#include "encoder/standards/rasters.h"

/* Microseconds in clocks of 13.5 MHz. */
#define US(microseconds) ((microseconds)*13.5)

/* clang-format off */

/* The picture starts at 9.2 +0.2/-0.1 us; 9.3 centres the BT.601 picture in it. */
#define LINE_OF_525 \
    .clocks = 858, .sync_clocks = US(4.7), .equalising_clocks = US(2.3), \
    .broad_end = 429 - US(4.7), .sync_rise_clocks = US(0.14), .blanking_rise_clocks = US(0.14), \
    .hsync_clocks = 63, .active_start = US(9.3), .active_end = 858 - US(1.5), \
    .aspect = {4, 3}, .width = 720, .first_pixel = 122

/* The sync edge is within both 200 +-100 ns and system I's 250 +-50. */
#define LINE_OF_625 \
    .clocks = 864, .sync_clocks = US(4.7), .equalising_clocks = US(2.35), \
    .broad_end = US(27.3), .sync_rise_clocks = US(0.225), .blanking_rise_clocks = US(0.3), \
    .hsync_clocks = 63, .active_start = US(10.5), .active_end = 864 - US(1.5), \
    .aspect = {4, 3}, .width = 720, .first_pixel = 132

static const struct raster LINES_240P = {
    LINE_OF_525, .lines = 262, .fields = 1, .field_sync = {2, {6}, 6, 6, 6},
    .rows = 240, .height = 240, .pictures = {{22, 261, 0}},
};

static const struct raster LINES_288P = {
    LINE_OF_625, .lines = 312, .fields = 1, .field_sync = {2, {0}, 4, 6, 4},
    .rows = 288, .height = 288, .pictures = {{23, 310, 0}},
};

const struct raster LINES_525 = {
    LINE_OF_525, .lines = 525, .fields = 2, .field_sync = {2, {6, 531}, 6, 6, 6},
    .rows = 486, .height = 480, .first_row = 5, .pictures = {{21, 263, 1}, {283, 525, 0}},
    .late_line = 283, .late_start = US(41.26), .early_line = 263, .early_end = US(30.59),
    .progressive = &LINES_240P,
};

const struct raster LINES_625 = {
    LINE_OF_625, .lines = 625, .fields = 2, .field_sync = {2, {0, 625}, 5, 5, 5},
    .rows = 576, .height = 576, .pictures = {{23, 310, 0}, {336, 623, 1}},
    .late_line = 23, .late_start = US(42.5), .early_line = 623, .early_end = US(30.35),
    .progressive = &LINES_288P,
};

/* Mode 21 of the CH7004 and CH7013 has one more blank line in each field. */
const struct raster LINES_627 = {
    LINE_OF_625, .lines = 627, .fields = 2, .field_sync = {2, {0, 627}, 5, 5, 5},
    .rows = 576, .height = 576, .pictures = {{23, 310, 0}, {337, 624, 1}},
    .late_line = 23, .late_start = US(42.5), .early_line = 624, .early_end = US(30.35),
};

/* The old rasters have no digital form, so their clocks are chosen to give the video's bandwidth.
 * Each field ends, or begins, with half a line. */
#define OLD_LINE(total, us, sync, broad, start, width_us, sync_rise, across) \
    .clocks = (total), .fields = 2, .sync_clocks = (sync) * (us), .broad_end = (broad) * (us), \
    .sync_rise_clocks = (sync_rise) * (us), .blanking_rise_clocks = (sync_rise) * (us), \
    .hsync_clocks = (int)((sync) * (us)), .aspect = {4, 3}, .width = (across), \
    .active_start = (start) * (us), .active_end = ((start) + (width_us)) * (us), \
    .late_start = (start) * (us) + (total) / 2.0, \
    .early_end = ((start) + (width_us)) * (us) - (total) / 2.0, \
    .first_pixel = ((start) + (width_us) / 2) * (us) - ((across) - 1) / 2.0

const struct raster LINES_405 = {
    OLD_LINE(672, 6.804, 9, 40, 16.8, 80.3, 0.25, 548), .lines = 405,
    .field_sync = {2, {0, 405}, 0, 8, 0}, .rows = 376, .height = 376,
    .pictures = {{16, 203, 1}, {218, 405, 0}}, .late_line = 218, .early_line = 203,
};

const struct raster LINES_819 = {
    OLD_LINE(1100, 22.5225, 2.5, 20, 8.9, 39.44, 0.12, 890), .lines = 819,
    .field_sync = {2, {0, 819}, 0, 1, 0}, .rows = 738, .height = 738,
    .pictures = {{39, 407, 1}, {448, 816, 0}}, .late_line = 448, .early_line = 407,
};

/* From here on, the analog picture is the digital one. */
#define PICTURE(first, across, down) \
    .first_pixel = (first), .active_start = (first) - 0.5, .active_end = (first) + (across) - 0.5, \
    .width = (across), .height = (down), .rows = (down)

#define BI_LEVEL(total, hsync) \
    .clocks = (total), .fields = 1, .sync_clocks = 63, .broad_end = (total) - 63, \
    .sync_rise_clocks = 2, .blanking_rise_clocks = 2, .hsync_clocks = (hsync), .aspect = {4, 3}

const struct raster LINES_480P = {
    BI_LEVEL(858, 62), PICTURE(122, 720, 480), .lines = 525,
    .field_sync = {1, {6}, 0, 6, 0}, .pictures = {{43, 522, 0}},
};

const struct raster LINES_483P = {
    BI_LEVEL(858, 62), PICTURE(122, 720, 483), .lines = 525,
    .field_sync = {1, {6}, 0, 6, 0}, .pictures = {{43, 525, 0}},
};

const struct raster LINES_576P = {
    BI_LEVEL(864, 64), PICTURE(132, 720, 576), .lines = 625,
    .field_sync = {1, {0}, 0, 5, 0}, .pictures = {{45, 620, 0}},
};

#define TRI_LEVEL(total, sync, broad_from, broad_to) \
    .clocks = (total), .tri_level = true, .sync_clocks = (sync), .equalising_clocks = (sync), \
    .broad_start = (broad_from), .broad_end = (broad_to), .sync_rise_clocks = 4, \
    .blanking_rise_clocks = 2, .hsync_clocks = (sync), .hsync_positive = true, \
    .vsync_positive = true, .aspect = {16, 9}

const struct raster LINES_720P = {
    TRI_LEVEL(1650, 40, 260, 1540), PICTURE(260, 1280, 720), .lines = 750, .fields = 1,
    .field_sync = {1, {0}, 0, 5, 0}, .pictures = {{26, 745, 0}},
};

const struct raster LINES_1080I = {
    TRI_LEVEL(2200, 44, 132, 1012), PICTURE(192, 1920, 1080), .lines = 1125, .fields = 2,
    .field_sync = {2, {0, 1125}, 0, 10, 2}, .pictures = {{21, 560, 0}, {584, 1123, 1}},
};

const struct raster LINES_1080P = {
    TRI_LEVEL(2200, 44, 132, 2112), PICTURE(192, 1920, 1080), .lines = 1125, .fields = 1,
    .field_sync = {1, {0}, 0, 5, 0}, .pictures = {{42, 1121, 0}},
};

/* No source gave the field sync of 1250 lines; it is modelled on that of 1125. */
const struct raster LINES_1250I = {
    TRI_LEVEL(2376, 66, 198, 1056), PICTURE(309, 1920, 1080), .lines = 1250, .fields = 2,
    .field_sync = {2, {0, 1249}, 0, 10, 2}, .pictures = {{81, 620, 0}, {706, 1245, 1}},
};

const struct raster LINES_1250P = {
    TRI_LEVEL(2376, 66, 198, 2244), PICTURE(309, 1920, 1080), .lines = 1250, .fields = 1,
    .field_sync = {1, {0}, 0, 5, 0}, .pictures = {{161, 1240, 0}},
};

/* clang-format on */
