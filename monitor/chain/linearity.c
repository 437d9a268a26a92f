/* How gain and phase change with the level, from a staircase or a ramp. */
#include "monitor/chain/instruments.h"

/* For 525 and 625 lines. */
static const struct staircase {
    double first_rise_us, tread_us, top;
} STAIRCASES[2] = {{45.68, 2.979, 0.9}, {40, 4, 1}};

#define CHROMA_SHARE 0.2 /* of white, at its peak */

static bool add_levels(struct chain *chain, const double mv[STAIRS], double nominal_rise_mv)
{
    for (int i = 1; i < STAIRS; i++)
        if (!(fabs((mv[i] - mv[i - 1]) / nominal_rise_mv - 1) < 0.5))
            return false;
    for (int i = 0; i < STAIRS; i++)
        mean_add(&chain->stair_mv[i], mv[i]);
    return true;
}

bool look_at_staircase(struct chain *chain, struct probed_line line)
{
    const struct staircase *stairs = &STAIRCASES[line.is_625];
    double white = line.receiver->wiring.white_mv, mv[STAIRS];
    double complex chroma[STAIRS];
    for (int i = 0; i < STAIRS; i++) {
        double rise_us = stairs->first_rise_us + (i - 1) * stairs->tread_us;
        struct span tread = {rise_us + 0.2 * stairs->tread_us, rise_us + 0.72 * stairs->tread_us};
        mv[i] = line_level_under_chroma(line, tread);
        chroma[i] = line_chroma(line, tread);
    }
    if (!add_levels(chain, mv, stairs->top * white / (STAIRS - 1)))
        return false;
    for (int i = 0; i < STAIRS && cabs(chroma[0]) > CHROMA_SHARE * white / 4; i++)
        chain->stair_chroma[i] += chroma[i] * turned_by(-carg(chroma[0]));
    return true;
}

bool look_at_ramp(struct chain *chain, struct probed_line line)
{
    const double first = 0.07, spacing = (1 - 2 * first) / (STAIRS - 1), reach = 0.03;
    const struct wiring *wiring = &line.receiver->wiring;
    double mv[STAIRS];
    for (int i = 0; i < STAIRS; i++)
        mv[i] = line_level(line, (struct span){line_picture_us(line, first + i * spacing - reach),
                                               line_picture_us(line, first + i * spacing + reach)});
    return add_levels(chain, mv, spacing * (wiring->white_mv - wiring->black_mv));
}

struct extremes {
    double least, most;
};

static struct extremes extremes_of(const double *values, int count)
{
    struct extremes extremes = {values[0], values[0]};
    for (int i = 1; i < count; i++)
        extremes =
            (struct extremes){fmin(extremes.least, values[i]), fmax(extremes.most, values[i])};
    return extremes;
}

/* Luma's spread is taken against its greatest step, and chroma's against that at blanking. */
void report_linearity(const struct chain *chain, struct readings *readings)
{
    double rises[STAIRS - 1], gains[STAIRS], phases[STAIRS];
    for (int i = 0; i < STAIRS - 1; i++)
        rises[i] = mean_of(chain->stair_mv[i + 1]) - mean_of(chain->stair_mv[i]);
    struct extremes rise = extremes_of(rises, STAIRS - 1);
    readings_note(readings, LUMA_NON_LINEARITY, 100 * (1 - rise.least / rise.most));
    if (chain->stair_chroma[0] == 0)
        return;
    for (int i = 0; i < STAIRS; i++) {
        gains[i] = cabs(chain->stair_chroma[i] / chain->stair_chroma[0]);
        phases[i] = carg(chain->stair_chroma[i]);
    }
    struct extremes gain = extremes_of(gains, STAIRS), phase = extremes_of(phases, STAIRS);
    readings_note(readings, DIFFERENTIAL_GAIN, 100 * (gain.most - gain.least));
    readings_note(readings, DIFFERENTIAL_PHASE, (phase.most - phase.least) * 180 / PI);
}
