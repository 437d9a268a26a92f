/* A television's back half: it turns the receiver's latest frame into a picture. */
#ifndef MONITOR_DECODE_SCREEN_H
#define MONITOR_DECODE_SCREEN_H

#include "monitor/receive/receiver.h"

struct screen_request {
    bool whole_raster; /* with blanking as dark grey, and sync as black */
    bool notch; /* part NTSC's or PAL's luma from chroma as a cheap set does; else by a comb */
    bool as_measured; /* no automatic colour gain */
    bool fixed_gain;  /* nor automatic gain: the window is in true mV */
};

enum { GRID_MARGIN = 160, WORK_PLANES = 4 };
#define U_PER_BLUE 0.492111 /* of each colour difference */
#define V_PER_RED 0.877283

/* Each line is sampled on a grid of `columns` points, with the picture's pixels among them. */
struct screen {
    struct screen_request request;
    const struct receiver *receiver;
    struct pool pool;
    int columns;
    double first_clock, clocks_per_column; /* from 0H */
    struct reconstructor reconstructor;
    float *planes[3]; /* Y, U and V; Y, Cb and Cr; or R, G and B; from 0 for black to 1 for white */
    float *work[WORK_PLANES];
    struct fir filters[4];
    double *porches;

    int first_column, width, height;
    int shown_width, shown_height; /* with square pixels */
    float *rgb[3];                 /* planes, not limited to 0..1 */
};

/* Release it even after a failure. */
bool screen_init(struct screen *screen, const struct receiver *receiver,
                 struct screen_request request);
void screen_release(struct screen *screen);

/* Fills in `rgb`. */
void screen_show(struct screen *screen);

/* Writes 8-bit RGB. With `field` 0 or 1, each of its lines is doubled; with -1, both are shown. */
void screen_read(const struct screen *screen, int field, uint8_t *pixels, ptrdiff_t stride);

static inline double luma_of(double red, double green, double blue)
{
    return 0.299 * red + 0.587 * green + 0.114 * blue;
}

/* U + Vi */
static inline double complex vector_of(double red, double green, double blue)
{
    double luma = luma_of(red, green, blue);
    return U_PER_BLUE * (blue - luma) + V_PER_RED * I * (red - luma);
}

/* ---- For the grid and the colour decoders ---- */

static inline float *grid_line(const struct screen *screen, float *plane, int line)
{
    return plane + (ptrdiff_t)line * (screen->columns + GRID_MARGIN);
}

static inline void grid_filter(const struct screen *screen, int filter, float *dst,
                               const float *src)
{
    fir_run(&screen->filters[filter], screen->receiver->expected.kernels, dst, src,
            screen->columns);
}

double grid_rate_hz(const struct screen *screen);

/* Of a line, after 0H. */
double grid_share(const struct screen *screen, int column);

/* In the window. */
double grid_position(const struct screen *screen, int line, int column);

/* Fills in a plane from its wire. */
void grid_sample_wire(struct screen *screen, int plane);

/* Each turns composite video in plane 0, or chroma in plane 1, into Y, U and V. */
bool quadrature_decoder_init(struct screen *screen);
void quadrature_decode(struct screen *screen);
bool secam_decoder_init(struct screen *screen);
void secam_decode(struct screen *screen);

#endif
