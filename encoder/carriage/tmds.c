#include "encoder/carriage/tmds.h"

#include "base/numbers.h"
#include "encoder/carriage/packer.h"
#include "filters/rows.h"

enum {
    SYMBOL_BITS = 10,
    SYMBOL_MASK = 0x3FF,
    BALANCED = TMDS_DISPARITIES / 2,
    CLOCK_SYMBOL = 0x01F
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

bool tmds_init(struct tmds *tmds, struct pool *pool, const struct plan *plan)
{
    tmds->plan = plan;
    tmds->to_bytes = quantiser_for(0, COMPONENT_LEVELS.white * 256 / 255, 8, true);
    for (int i = 0; i < COUNT_OF(tmds->steps); i++) {
        int disparity = 2 * (i / 256 - BALANCED);
        unsigned symbol = symbol_for((unsigned)i % 256, disparity);
        int next = (disparity + ones_less_zeros(symbol, SYMBOL_BITS)) / 2 + BALANCED;
        tmds->steps[i] = (uint16_t)((unsigned)next << SYMBOL_BITS | symbol);
    }
    for (int c = 0; c < plan->wire_count && plan->carriage == CARRIED_AS_BITS; c++) {
        tmds->bits[c] = pool_row(pool, plan->max_line_samples * SYMBOL_BITS, 0);
        if (!tmds->bits[c])
            return false;
    }
    return true;
}

/* Each symbol waits for the one before, so vectors cannot help; the three channels overlap. */
void tmds_encode_pixels(const struct tmds *tmds, int16_t *const *channels, int first, int count)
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

int16_t *const *tmds_encode_line(const struct tmds *tmds, int16_t *const *lines,
                                 const struct line_role *role, int count)
{
    const struct plan *plan = tmds->plan;
    int first = (int)plan->raster.first_pixel, width = role->row == NO_ROW ? 0 : plan->raster.width;
    for (int c = 0; c < TMDS_CHANNELS; c++)
        plan->kernels->quantise(lines[c] + first, lines[c] + first, &tmds->to_bytes,
                                whole_blocks(width));
    tmds_encode_pixels(tmds, lines, first, width);
    fill_blanking(plan, role, lines, 0, first);
    fill_blanking(plan, role, lines, first + width, count);

    for (int c = 0; c < TMDS_CHANNELS && plan->config.dvi_inverted; c++)
        for (int i = 0; i < count; i++)
            lines[c][i] ^= SYMBOL_MASK;
    if (plan->carriage == CARRIED_AS_SYMBOLS)
        return lines;
    serialise(tmds, lines, count);
    return tmds->bits;
}
