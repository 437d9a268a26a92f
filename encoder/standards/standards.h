/* Television standards as data. Times along a line are in pixel clocks from 0H, between 50%
 * points; lines count from 1, as the standards do. */
#ifndef ENCODER_STANDARDS_STANDARDS_H
#define ENCODER_STANDARDS_STANDARDS_H

#include "encoder/tvenc.h"

/* The pulses that mark a field. They stand in slots: half lines, or whole ones. */
struct field_sync {
    int slots_per_line;
    int first_broad_slot[2]; /* of each field, counted from 0 */
    int equalising_before, broad, equalising_after;
};

struct field_picture {
    int first_line, last_line;
    int first_row; /* of the frame, counted from 0 at the top */
};

struct raster {
    int lines, clocks, fields;
    bool is_computer; /* its pixels are square, and it has no analog edges of its own */
    bool tri_level;   /* sync goes low before 0H and high after it, each for sync_clocks */

    double sync_clocks, equalising_clocks, broad_start, broad_end;
    double sync_rise_clocks, blanking_rise_clocks; /* 10% to 90% */
    struct field_sync field_sync;

    /* On wires of their own. */
    int hsync_clocks;
    bool hsync_positive, vsync_positive;

    /* The analog picture. */
    double active_start, active_end;
    int rows;
    struct field_picture pictures[2];
    int late_line, early_line; /* whose picture starts late and ends early; 0 for none */
    double late_start, early_end;
    tvenc_ratio aspect;

    /* The digital picture within it. */
    int width, height, first_row;
    double first_pixel; /* its centre */
    int lines_per_row;  /* 2 for double scan; otherwise 0 */

    const struct raster *progressive; /* the form with one field, if there is one */
};

/* Lines without a burst, counted on through two frames. */
struct burst_gap {
    int first_line, last_line;
};

enum colour_encoding { COLOUR_NTSC, COLOUR_PAL, COLOUR_SECAM };

struct colour_system {
    enum colour_encoding encoding;
    tvenc_ratio subcarrier_hz;
    double burst_start_us, burst_cycles;
    int first_switch;         /* the sign of V on line 1 of field 1 */
    struct burst_gap gaps[5]; /* besides the lines of the field sync */
};

/* mV from blanking. */
struct levels {
    double sync, black, white, burst_peak_to_peak;
};

struct standard {
    const char *name, *description;
    const struct raster *raster; /* NULL if it has a modeline instead */
    tvenc_ratio pixel_clock_hz;
    tvenc_matrix matrix;
    const struct colour_system *colour;    /* NULL if it has no subcarrier */
    const struct levels *composite_levels; /* NULL if it has no composite form */
    int clocks;                            /* in a line, where that differs from the raster's */
    tvenc_modeline modeline;
};

extern const struct levels COMPONENT_LEVELS;

/* NULL past the last. */
const struct standard *standard_at(int index);

/* NULL stands for the default. */
tvenc_status standard_find(const char *name, const struct standard **found, tvenc_error *error);

#endif
