/* The composite standards, written out from ITU-R BT.470 and SMPTE 170M apart from the encoder. */
#ifndef TESTS_SUPPORT_FIGURES_H
#define TESTS_SUPPORT_FIGURES_H

#include "tests/support/canvas.h"
#include "tests/support/wave.h"

#define LINE_525_US (1001.0 / 15.75)
#define LINE_625_US 64.0

struct figures {
    const char *name;
    int lines;
    double line_us, cycles_per_line;
    int first_switch; /* the sign of V on line 1; 0 for NTSC, which does not switch */
    double sync_mv, black_mv, white_mv, burst_mv;
    double burst_start_us, burst_cycles;
};

enum { NTSC, NTSC_J, PAL, PAL_M, PAL_N, COMPOSITE_STANDARDS };
extern const struct figures FIGURES[COMPOSITE_STANDARDS];

/* Lines count from 1 and run on through the frames. */
double line_start_us(const struct figures *standard, int line);
double pal_row_start_us(int row); /* of the frame, from 0 at the top */
double subcarrier_mhz(const struct figures *standard);

/* The pulse of a half line, counted from 0: 'S'ync, 'E'qualising, 'B'road or '-'. */
char pulse_of_half_line(int lines, int half_line);

/* Luma, and U + Vi with the PAL switch undone, in the 1.4 us about a time after a line's 0H. */
struct tone demodulate(struct wave wave, const struct figures *standard, int line, double us);

/* What a receiver would show there. */
struct rgb colour_at(struct wave wave, const struct figures *standard, int line, double us);

#define assert_colour(measured, expected, tolerance)                                               \
    do {                                                                                           \
        struct rgb got = (measured), wanted = (expected);                                          \
        assert_near(got.red, wanted.red, tolerance);                                               \
        assert_near(got.green, wanted.green, tolerance);                                           \
        assert_near(got.blue, wanted.blue, tolerance);                                             \
    } while (0)

#endif
