/* Pseudo-sync and AGC pulses, by publicly known figures. No specification was at hand. */
#include "encoder/data/services.h"

#define AGC_US 2.7
#define SWEEP_SECONDS 15.0
enum { PAIRS = 6 };

static const struct timing {
    double first_us, spacing_us, sync_us;
} TIMINGS[2] = {{8.288, 8.288, 2.222}, {8.88, 5.92, 2.368}};

static struct data_waveform draw(const struct service_line *line)
{
    const struct services *services = line->services;
    const struct timing *timing = &TIMINGS[services->is_625];
    double seconds =
        (double)line->time->frame * services->plan->raster.lines * services->line_us / 1e6;
    double sweep = fabs(2 * fmod(seconds / SWEEP_SECONDS, 1) - 1);
    double span_mv = services->white_mv - services->sync_mv;

    int16_t *row = begin_row(line, services->luma, NULL);
    double end_us = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
        double start_us = timing->first_us + pair * timing->spacing_us,
               agc_us = start_us + timing->sync_us;
        end_us = agc_us + AGC_US;
        add_pulse(line, row, start_us, agc_us, services->sync_mv + 0.06 * span_mv);
        add_pulse(line, row, agc_us, end_us, sweep * (services->sync_mv + 1.1 * span_mv));
    }
    return (struct data_waveform){row, .needs_sync = true, .start_us = timing->first_us,
                                  .end_us = end_us};
}

const struct service_kind acp_service = {{0.14, 0.225}, NULL, draw};
