/* DVI 1.0: turns composed lines of blue, green and red into TMDS symbols, or their bits. */
#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/carriage/carriage.h"
#include "encoder/carriage/packer.h"
#include "encoder/errors.h"
#include "filters/rows.h"
#include "filters/tmds_coder.h"

#define MAX_CLOCK_HZ 165e6

enum { TMDS_CHANNELS = 3, SYMBOL_BITS = 10, SYMBOL_MASK = 0x3FF, CLOCK_SYMBOL = 0x01F };

struct tmds {
    const struct plan *plan;
    struct quantiser to_bytes;
    const struct tmds_coder *coder;
    int16_t *bits[TMDS_CHANNELS + 1];
};

/* By C1 and C0. */
static const int16_t CONTROL_SYMBOLS[] = {0x354, 0x0AB, 0x154, 0x2AB};

static void *open_tmds(struct pool *pool, const struct plan *plan, const struct sync_painter *sync)
{
    (void)sync;
    struct tmds *tmds = pool_array(pool, 1, sizeof *tmds);
    if (!tmds)
        return NULL;
    tmds->plan = plan;
    tmds->to_bytes = quantiser_for(0, COMPONENT_LEVELS.white * 256 / 255, 8, true);
    tmds->coder = tmds_coder_new(pool, plan->raster.width);
    for (int c = 0; c < plan->wire_count && plan->oversampling > 1; c++) {
        tmds->bits[c] = pool_row(pool, plan->max_line_samples * SYMBOL_BITS, 0);
        if (!tmds->bits[c])
            return NULL;
    }
    return tmds->coder ? tmds : NULL;
}

/* Its symbol changes only where line sync ends, and in the middle of the line. */
static void fill_sync_channel(const struct raster *raster, const struct line_role *role,
                              int16_t *symbols, int begin, int end)
{
    int sync_end = ceil_int(raster->hsync_clocks), middle = ceil_int(raster->clocks / 2.0);
    for (int at = begin, next; at < end; at = next) {
        bool horizontal = (at < sync_end) == raster->hsync_positive,
             vertical = is_in_vertical_sync(raster, role, at >= middle) == raster->vsync_positive;
        next = min_int(min_int(at < sync_end ? sync_end : end, at < middle ? middle : end), end);
        fill_row(symbols, at, next, CONTROL_SYMBOLS[2 * vertical + horizontal]);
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
    for (int c = 0; c < TMDS_CHANNELS; c++) {
        plan->kernels->quantise(lines[c] + first, lines[c] + first, &tmds->to_bytes,
                                whole_blocks(width));
        plan->kernels->encode_tmds(lines[c] + first, tmds->coder, whole_blocks(width));
    }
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
