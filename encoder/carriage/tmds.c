/* DVI 1.0: turns composed lines of blue, green and red into TMDS symbols, or their bits. */
#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/carriage/carriage.h"
#include "encoder/carriage/packer.h"
#include "encoder/errors.h"
#include "filters/rows.h"

#define MAX_CLOCK_HZ 165e6

enum {
    TMDS_CHANNELS = 3,
    TMDS_DISPARITIES = 9, /* running disparity is even, and stays within +-8 */
    SYMBOL_BITS = 10,
    SYMBOL_MASK = 0x3FF,
    BALANCED = TMDS_DISPARITIES / 2,
    CLOCK_SYMBOL = 0x01F
};

struct tmds {
    const struct plan *plan;
    struct quantiser to_bytes;
    /* By disparity and byte: the symbol, and above its 10 bits the next disparity's row. */
    uint16_t steps[TMDS_DISPARITIES * 256];
    int16_t *bits[TMDS_CHANNELS + 1];
};

/* By C1 and C0. */
static const int16_t CONTROL_SYMBOLS[] = {0x354, 0x0AB, 0x154, 0x2AB};

static int ones_less_zeros(unsigned bits, int width)
{
    return 2 * __builtin_popcount(bits) - width;
}

static unsigned symbol_for(unsigned byte, int disparity)
{
    int surplus = ones_less_zeros(byte, 8);
    unsigned uses_xor = surplus < 0 || (surplus == 0 && byte & 1), word = byte & 1;
    for (int bit = 1; bit < 8; bit++)
        word |= ((word >> (bit - 1) ^ byte >> bit ^ !uses_xor) & 1) << bit;

    int balance = ones_less_zeros(word, 8);
    unsigned inverts =
        disparity == 0 || balance == 0 ? !uses_xor : (disparity > 0) == (balance > 0);
    return inverts << 9 | uses_xor << 8 | (inverts ? word ^ 0xFF : word);
}

static void *open_tmds(struct pool *pool, const struct plan *plan, const struct sync_painter *sync)
{
    (void)sync;
    struct tmds *tmds = pool_array(pool, 1, sizeof *tmds);
    if (!tmds)
        return NULL;
    tmds->plan = plan;
    tmds->to_bytes = quantiser_for(0, COMPONENT_LEVELS.white * 256 / 255, 8, true);
    for (int i = 0; i < COUNT_OF(tmds->steps); i++) {
        int disparity = 2 * (i / 256 - BALANCED);
        unsigned symbol = symbol_for((unsigned)i % 256, disparity);
        int next = (disparity + ones_less_zeros(symbol, SYMBOL_BITS)) / 2 + BALANCED;
        tmds->steps[i] = (uint16_t)((unsigned)next << SYMBOL_BITS | symbol);
    }
    for (int c = 0; c < plan->wire_count && plan->oversampling > 1; c++) {
        tmds->bits[c] = pool_row(pool, plan->max_line_samples * SYMBOL_BITS, 0);
        if (!tmds->bits[c])
            return NULL;
    }
    return tmds;
}

/* Each symbol waits for the one before, so vectors cannot help; the three channels overlap. */
static void encode_pixels(const struct tmds *tmds, int16_t *const *channels, int first, int count)
{
    int16_t *pixels[TMDS_CHANNELS] = {channels[0], channels[1], channels[2]};
    unsigned rows[TMDS_CHANNELS] = {BALANCED, BALANCED, BALANCED};
    for (int i = first; i < first + count; i++) {
        for (int c = 0; c < TMDS_CHANNELS; c++) {
            unsigned step = tmds->steps[rows[c] * 256 + ((uint16_t)pixels[c][i] >> 8)];
            pixels[c][i] = (int16_t)(step & SYMBOL_MASK);
            rows[c] = step >> SYMBOL_BITS;
        }
    }
}

static void fill_sync_channel(const struct raster *raster, const struct line_role *role,
                              int16_t *symbols, int begin, int end)
{
    bool vertical[2] = {is_in_vertical_sync(raster, role, 0) == raster->vsync_positive,
                        is_in_vertical_sync(raster, role, 1) == raster->vsync_positive};
    for (int i = begin; i < end; i++) {
        bool horizontal = (i < raster->hsync_clocks) == raster->hsync_positive;
        symbols[i] = CONTROL_SYMBOLS[2 * vertical[2 * i >= raster->clocks] + horizontal];
    }
}

static void fill_blanking(const struct plan *plan, const struct line_role *role,
                          int16_t *const *lines, int begin, int end)
{
    fill_sync_channel(&plan->raster, role, lines[0], begin, end);
    fill_row(lines[1], begin, end, CONTROL_SYMBOLS[plan->config.dvi_control & 3]);
    fill_row(lines[2], begin, end, CONTROL_SYMBOLS[plan->config.dvi_control >> 2]);
}

static void serialise(const struct tmds *tmds, int16_t *const *lines, int count)
{
    for (int c = 0; c <= TMDS_CHANNELS; c++) {
        int high = round_int(tmds->plan->wires[c].high_mv * UNITS_PER_MV);
        for (int i = 0; i < count; i++) {
            int symbol = c < TMDS_CHANNELS ? lines[c][i] : CLOCK_SYMBOL;
            for (int bit = 0; bit < SYMBOL_BITS; bit++)
                tmds->bits[c][i * SYMBOL_BITS + bit] =
                    (int16_t)((symbol >> bit & 1) * 2 * high - high);
        }
    }
}

static int16_t *const *carry_symbols(void *carrier, int16_t *const *all_lines,
                                     const struct line_role *role, const struct line_time *time)
{
    const struct tmds *tmds = carrier;
    const struct plan *plan = tmds->plan;
    int16_t *const *lines = all_lines + plan->first_carried;
    int count = time->count;
    int first = (int)plan->raster.first_pixel, width = role->row == NO_ROW ? 0 : plan->raster.width;
    for (int c = 0; c < TMDS_CHANNELS; c++)
        plan->kernels->quantise(lines[c] + first, lines[c] + first, &tmds->to_bytes,
                                whole_blocks(width));
    encode_pixels(tmds, lines, first, width);
    fill_blanking(plan, role, lines, 0, first);
    fill_blanking(plan, role, lines, first + width, count);

    for (int c = 0; c < TMDS_CHANNELS && plan->config.dvi_inverted; c++)
        for (int i = 0; i < count; i++)
            lines[c][i] ^= SYMBOL_MASK;
    return all_lines;
}

static int16_t *const *carry_bits(void *carrier, int16_t *const *lines,
                                  const struct line_role *role, const struct line_time *time)
{
    const struct tmds *tmds = carrier;
    serialise(tmds, carry_symbols(carrier, lines, role, time), time->count);
    return tmds->bits;
}

static tvenc_status plan_bits(struct plan *plan, tvenc_error *error)
{
    if (ratio_value(plan->rate_hz) > MAX_CLOCK_HZ)
        return refuse(error, "a pixel clock of %.10g MHz is too high for DVI: the maximum is 165",
                      ratio_value(plan->rate_hz) / 1e6);
    if (plan->config.dac_bits && plan->channel_count == TMDS_CHANNELS)
        return refuse(error, "%s passes through no DAC", plan->signal_name);
    return check_range(error, "the CTL bits", plan->config.dvi_control, 0, 15);
}

static tvenc_status plan_symbols(struct plan *plan, tvenc_error *error)
{
    return plan->config.sample_type == TVENC_U16
               ? plan_bits(plan, error)
               : refuse(error, "dvi symbols are written as u16 only");
}

static tvenc_status check_unused(const struct plan *plan, tvenc_error *error)
{
    return plan->config.dvi_control || plan->config.dvi_inverted
               ? refuse(error, "CTL bits and inversion are for dvi, not %s", plan->signal_name)
               : TVENC_OK;
}

const struct carriage tmds_symbol_carriage = {
    .wires = {"TMDS0", "TMDS1", "TMDS2"},
    .works_in_place = true,
    .usual_type = TVENC_U16,
    .samples_per_pixel = 1,
    .is_pixels_only = true,
    .plan = plan_symbols,
    .check_unused = check_unused,
    .open = open_tmds,
    .carry = carry_symbols,
};

const struct carriage tmds_bit_carriage = {
    .wires = {"TMDS0", "TMDS1", "TMDS2", "CLK"},
    .swing_mv = 500,
    .usual_type = TVENC_S16,
    .samples_per_pixel = SYMBOL_BITS,
    .is_pixels_only = true,
    .plan = plan_bits,
    .check_unused = check_unused,
    .open = open_tmds,
    .carry = carry_bits,
};
