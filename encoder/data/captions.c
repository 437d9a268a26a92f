/* The waveform of CEA-608 closed captions. */
#include "encoder/data/services.h"

#define RUN_IN_US 10.5 /* its first rising 50% point */
enum { BITS_PER_LINE = 32, RUN_IN_CYCLES = 7 };

static double run_in_mv(double us, const void *context)
{
    const struct services *services = context;
    double cycles = (us - RUN_IN_US) * BITS_PER_LINE / services->line_us + 0.25;
    return cycles > 0 && cycles < RUN_IN_CYCLES
               ? services->white_mv / 4 * (1 - cos(2 * PI * cycles))
               : 0;
}

static bool init(struct service_tools *tools, struct pool *pool, const struct services *services)
{
    return data_row_init_drawn(&tools->rows[0], pool, services->plan, run_in_mv, services);
}

static struct data_waveform draw(const struct service_line *line)
{
    const struct services *services = line->services;
    const uint8_t *bytes = line->frame->captions[line->place];
    double bit_us = services->line_us / BITS_PER_LINE, start_bit_us = RUN_IN_US + 8.5 * bit_us;
    char bits[1 + 16 + 1] = "1";
    put_bits(put_bits(bits + 1, bytes[0], 8), bytes[1], 8);
    int16_t *row = begin_row(line, services->luma, &line->tools->rows[0]);
    add_bits(line, row, bits, start_bit_us, bit_us, services->white_mv / 2);
    return (struct data_waveform){row, .start_us = RUN_IN_US, .end_us = start_bit_us + 17 * bit_us};
}

const struct service_kind caption_service = {{0.24, 0.24}, init, draw};
