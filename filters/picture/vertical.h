/* Vertical scaling and flicker filtering, as one set of taps for each output row. */
#ifndef FILTERS_PICTURE_VERTICAL_H
#define FILTERS_PICTURE_VERTICAL_H

#include <stdbool.h>

#include "filters/pool.h"

enum { MAX_FLICKER_LINES = 7 };

enum vertical_shape {
    VERTICAL_LANCZOS, /* three lobes, for luma */
    VERTICAL_CUBIC,   /* Catmull-Rom, for subsampled chroma */
    VERTICAL_LINEAR,
    VERTICAL_NEAREST,
};

struct vertical_spec {
    int source_rows;
    int output_rows;
    double origin; /* the source row, perhaps fractional, that lies on output row 0 */
    double step;   /* source rows for each output row */
    double blur;   /* the source rows that one output row must span so as not to alias */
    enum vertical_shape shape;
    int flicker_lines; /* 1 is off */
    /* The taps give only what a sharp filter of MAX_FLICKER_LINES would add to the row. */
    bool is_flicker_remedy;
    /* The lines that the flicker filter counts: the output rows, unless `line_step` is set. Then
     * line n lies at source row line_origin + n * line_step, and `blur` is of such a line. */
    double line_origin, line_step;
};

struct vertical_row {
    int first_source_row;
    int tap_count; /* a zero follows the taps, so that they can be read in pairs */
    const int16_t *taps;
};

struct vertical_filter {
    struct vertical_row *rows;
    int max_tap_count;
};

/* Beyond its ends the source repeats its first and last rows. */
bool vertical_filter_init(struct vertical_filter *filter, struct pool *pool,
                          const struct vertical_spec *spec);

#endif
