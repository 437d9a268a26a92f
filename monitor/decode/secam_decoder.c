/* SECAM: the inverse of the bell, a frequency discriminator, de-emphasis and a delay line. */
#include "monitor/decode/screen.h"

enum { ANTI_BELL, ANTI_BELL_IMAGINARY, CHROMA, LUMA };
#define BELL_CENTRE_HZ 4286e3
#define DE_EMPHASIS_HZ 85e3

/* The hertz for one unit of V on red lines, and of U on blue. */
static const double HZ_PER_UNIT[2] = {-1.902 * 280e3 / V_PER_RED, 1.505 * 230e3 / U_PER_BLUE};

static double complex anti_bell(double frequency, const void *context)
{
    double hz = frequency * grid_rate_hz(context),
           detuning = hz / BELL_CENTRE_HZ - BELL_CENTRE_HZ / fmax(hz, 1);
    return fade_in((hz - 2.7e6) / 1e6) * fade_in((6e6 - hz) / 1e6) * (1 + 1.26 * I * detuning) /
           (1 + 16 * I * detuning);
}

bool secam_decoder_init(struct screen *screen)
{
    double rate_hz = grid_rate_hz(screen);
    int reach = min_int(ceil_int(1.2e-6 * rate_hz), GRID_MARGIN);
    return fir_for_response(&screen->filters[ANTI_BELL], &screen->pool,
                            min_int(6 * reach, GRID_MARGIN), anti_bell, screen) &&
           fir_low_pass(&screen->filters[CHROMA], &screen->pool, 1.3e6 / rate_hz, reach) &&
           fir_low_pass(&screen->filters[LUMA], &screen->pool, 3.1e6 / rate_hz, reach);
}

static int column_at(const struct screen *screen, double clocks)
{
    return clamp_int(round_int((clocks - screen->first_clock) / screen->clocks_per_column), 1,
                     screen->columns - 2);
}

/* Leaves the line's own colour difference in work plane 0. */
static void discriminate(const struct screen *screen, int line)
{
    const struct receiver *receiver = screen->receiver;
    const struct line_role *role = &receiver->roles[line];
    bool is_composite = receiver->wiring.form == FORM_COMPOSITE;
    float *signal = grid_line(screen, screen->planes[!is_composite], line),
          *difference = grid_line(screen, screen->planes[2], line);
    float *real = grid_line(screen, screen->work[1], line),
          *imaginary = grid_line(screen, screen->work[2], line);
    grid_filter(screen, ANTI_BELL, real, signal);
    grid_filter(screen, ANTI_BELL_IMAGINARY, imaginary, signal);

    int kind = colour_switch(receiver, line) < 0;
    int first = column_at(screen, role->active_start - 4),
        end = role->row == NO_ROW ? 0 : column_at(screen, role->active_end);
    double rate_hz = grid_rate_hz(screen), slow = 0,
           pull = 1 / (rate_hz / (2 * PI * DE_EMPHASIS_HZ) + 0.5);
    double complex at_rest = turned_by(-4 * PI * SECAM_REST_HZ[kind] / rate_hz);
    for (int x = 0; x < screen->columns; x++) {
        bool is_on = x >= first && x < end;
        double complex turn = is_on ? (real[x + 1] + I * imaginary[x + 1]) *
                                          (real[x - 1] - I * imaginary[x - 1]) * at_rest
                                    : 1;
        double hz = clamp_double(carg(turn) * rate_hz / (4 * PI), -520e3, 520e3), before = slow;
        slow = is_on ? slow + pull * (hz - slow) : 0;
        difference[x] = (float)((hz + (before + slow)) / 3 / HZ_PER_UNIT[kind]);
    }
    grid_filter(screen, CHROMA, grid_line(screen, screen->work[0], line), difference);
    if (!is_composite)
        return;
    grid_filter(screen, LUMA, real, signal);
    for (int x = 0; x < screen->columns; x++)
        signal[x] = real[x];
}

void secam_decode(struct screen *screen)
{
    int lines = screen->receiver->expected.raster.lines;
#pragma omp parallel for
    for (int line = 0; line < lines; line++)
        discriminate(screen, line);
    for (int line = 1; line < lines; line++) {
        bool is_red = colour_switch(screen->receiver, line) > 0;
        const float *red = grid_line(screen, screen->work[0], line - !is_red),
                    *blue = grid_line(screen, screen->work[0], line - is_red);
        for (int x = 0; x < screen->columns; x++) {
            grid_line(screen, screen->planes[1], line)[x] = blue[x];
            grid_line(screen, screen->planes[2], line)[x] = red[x];
        }
    }
}
