/* Teletext system B, as in EN 300 706: raised-cosine pulses, made at two values a bit. */
#include <string.h>

#include "encoder/data/services.h"
#include "filters/design.h"

#define BIT_RATE_HZ 6937500.0
#define BIT_13_US 12.0
/* A spectrum that ended at 5 MHz would ring, and narrow the eye too much for sampling slicers. */
#define ROLL_OFF 0.9
#define LEVEL 0.66 /* of white */

static const uint8_t RUN_IN_AND_FRAMING[] = {0x55, 0x55, 0x27};

enum {
    BYTES = sizeof RUN_IN_AND_FRAMING + TVENC_TELETEXT_BYTES,
    VALUES_PER_BYTE = 16,
    REACH = 6, /* of a pulse, in values each way */
    VALUES = (BYTES * VALUES_PER_BYTE + 2 * REACH + BLOCK - 1) / BLOCK * BLOCK,
};

/* What `table` holds. */
struct tables {
    int16_t taps[2 * REACH];
    int16_t impulses_of_byte[256][VALUES_PER_BYTE];
    int16_t impulses[VALUES + 2 * REACH];
};

static void design_pulse(int16_t taps[2 * REACH])
{
    double between[REACH];
    int16_t rounded[REACH];
    for (int i = 0; i < REACH; i++) {
        double bits = i - (REACH - 1) / 2.0, bend = 2 * ROLL_OFF * bits;
        between[i] = sinc(bits) * cos(PI * ROLL_OFF * bits) / (1 - bend * bend);
    }
    round_taps_to_unity(rounded, between, REACH);
    for (int i = 0; i < REACH; i++)
        taps[2 * i + 1] = rounded[i];
    taps[REACH] = TAP_ONE;
}

static bool init(struct service_tools *tools, struct pool *pool, const struct services *services)
{
    struct tables *tables = tools->table = pool_array(pool, 1, sizeof *tables);
    if (!tables)
        return false;
    design_pulse(tables->taps);
    int16_t one = in_units(LEVEL * services->white_mv);
    for (int byte = 0; byte < 256; byte++)
        for (int bit = 0; bit < 8; bit++)
            tables->impulses_of_byte[byte][2 * bit] = (int16_t)(byte >> bit & 1 ? one : 0);
    double start_us = BIT_13_US - (12 + REACH / 2.0) * 1e6 / BIT_RATE_HZ;
    return data_row_init(&tools->rows[0], pool, services->plan,
                         (struct data_layout){start_us, 2 * BIT_RATE_HZ, VALUES});
}

static struct data_waveform draw(const struct service_line *line)
{
    const struct plan *plan = line->services->plan;
    const struct data_row *row = &line->tools->rows[0];
    struct tables *tables = line->tools->table;
    uint8_t bytes[BYTES];
    memcpy(bytes, RUN_IN_AND_FRAMING, sizeof RUN_IN_AND_FRAMING);
    memcpy(bytes + sizeof RUN_IN_AND_FRAMING,
           line->frame->teletext + line->place * TVENC_TELETEXT_BYTES, TVENC_TELETEXT_BYTES);
    for (int i = 0; i < BYTES; i++)
        memcpy(tables->impulses + 2 * REACH + i * VALUES_PER_BYTE,
               tables->impulses_of_byte[bytes[i]], sizeof tables->impulses_of_byte[0]);
    plan->kernels->convolve(row->values, tables->impulses, tables->taps, 2 * REACH, VALUES);
    return (struct data_waveform){data_row_samples(row, plan, line->time->phase), .start_us = 10.2,
                                  .end_us = 62.1};
}

const struct service_kind teletext_service = {{0}, init, draw};
