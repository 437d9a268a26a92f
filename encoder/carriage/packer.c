#include "encoder/carriage/packer.h"

#include <string.h>

#include "base/numbers.h"
#include "encoder/plan/channels.h"
#include "filters/rows.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Samples are written in the processor's byte order, which must be little-endian."
#endif

static const struct {
    int bytes;
    bool is_unsigned;
} TYPES[] = {
    [TVENC_S16] = {2, false}, [TVENC_U16] = {2, true},  [TVENC_S8] = {1, false},
    [TVENC_U8] = {1, true},   [TVENC_F32] = {4, false},
};

struct quantiser quantiser_for(double low_mv, double high_mv, int bits, bool is_unsigned)
{
    double low = low_mv * UNITS_PER_MV, high = high_mv * UNITS_PER_MV;
    double gain = 65536 / (high - low), centre = (low + high) / 2,
           half_code = 0x8000 / (double)(1 << bits);
    int shift = 15;
    while (ldexp(gain, shift) > INT16_MAX || ldexp(gain * fabs(centre) + half_code, shift) > 0x1p29)
        shift--;
    int16_t fixed_gain = to_fixed(gain, shift);
    return (struct quantiser){
        .gain = fixed_gain,
        .offset = round_int(ldexp(half_code - gain * centre, shift)),
        .shift = shift,
        .mask = (uint16_t)(0xFFFF << (16 - bits)),
        .flip = is_unsigned ? 0x8000 : 0,
        /* Rendering rounds by a few units, which is not worth a warning; saturating there is. */
        .lowest = (int16_t)max_int(round_int(low) - 4, INT16_MIN + 1),
        .highest = (int16_t)min_int(round_int(high) + 4, INT16_MAX - 1),
    };
}

/* Rather than voltages. They are written as they are. */
static bool holds_numbers(const tvenc_channel *wire)
{
    return wire->low_mv == wire->high_mv;
}

static struct quantiser wire_quantiser(const struct plan *plan, const tvenc_channel *wire)
{
    const double widest_mv = 32768 / UNITS_PER_MV;
    tvenc_sample_type type = plan->config.sample_type;
    if (holds_numbers(wire))
        return quantiser_for(-widest_mv, widest_mv, 16, false);
    if (type != TVENC_F32)
        return quantiser_for(wire->low_mv, wire->high_mv, plan_sample_bits(plan),
                             TYPES[type].is_unsigned);
    /* Volts stay volts, in the steps of a DAC that spans half of all they could be. */
    int bits = plan->config.dac_bits ? min_int(plan->config.dac_bits + 1, 16) : 16;
    return quantiser_for(-widest_mv, widest_mv, bits, false);
}

bool packer_init(struct packer *packer, struct pool *pool, const struct plan *plan)
{
    tvenc_sample_type type = plan->config.sample_type;
    size_t channels = (size_t)plan->wire_count;
    size_t values = (size_t)whole_blocks(plan->max_line_samples * plan->oversampling) * channels;
    *packer = (struct packer){
        .plan = plan,
        .interleaved = pool_array(pool, values, sizeof(int16_t)),
        .converted = pool_array(pool, values, (size_t)TYPES[type].bytes),
        .sample_bytes = channels * (size_t)TYPES[type].bytes,
    };
    for (int c = 0; c < plan->wire_count; c++)
        packer->quantisers[c] = wire_quantiser(plan, &plan->wires[c]);
    interleaving_init(&packer->interleaving, plan->wire_count);
    return packer->interleaved && packer->converted;
}

static void quantise_wire(struct packer *packer, int c, int16_t *dst, int16_t *line, int count)
{
    const struct quantiser *quantiser = &packer->quantisers[c];
    if (packer->plan->config.silent_channels >> c & 1)
        fill_row(line, 0, count, (int16_t)clamp_int(0, quantiser->lowest, quantiser->highest));
    if (dst == line && holds_numbers(&packer->plan->wires[c]))
        return;
    fill_row(line, count, whole_blocks(count), quantiser->lowest);
    packer->clipped_count +=
        (uint64_t)packer->plan->kernels->quantise(dst, line, quantiser, whole_blocks(count));
}

/* A lone channel's codes are already in `codes`. */
static void convert(const struct packer *packer, void *result, int16_t *codes,
                    const int16_t *const *lines, int count)
{
    const struct plan *plan = packer->plan;
    int bytes = TYPES[plan->config.sample_type].bytes, values = count * plan->wire_count;
    if (plan->wire_count > 1)
        plan->kernels->interleave(codes, lines, &packer->interleaving, count);
    if (bytes == 1)
        plan->kernels->narrow(result, codes, values);
    else if (bytes == 4)
        plan->kernels->to_float(result, codes, (float)(1e-3 / UNITS_PER_MV), values);
}

void packer_pack(struct packer *packer, int16_t *const *lines, int count, uint8_t *out, size_t room)
{
    const struct plan *plan = packer->plan;
    const struct kernels *kernels = plan->kernels;
    int padded = whole_blocks(count), bytes = TYPES[plan->config.sample_type].bytes;
    /* The last step writes whole blocks, straight to the output if they fit there. */
    bool fits = (size_t)padded * packer->sample_bytes <= room &&
                ((uintptr_t)out & (uintptr_t)(bytes - 1)) == 0;
    void *result = fits ? out : packer->converted;
    int16_t *codes = bytes == 2 ? result : packer->interleaved;

    for (int c = 0; c < plan->wire_count; c++)
        quantise_wire(packer, c, plan->wire_count == 1 ? codes : lines[c], lines[c], count);
    if (plan->wire_count == 2 && bytes == 1)
        kernels->narrow_two(result, (const int16_t *const *)lines, padded);
    else
        convert(packer, result, codes, (const int16_t *const *)lines, padded);
    if (!fits)
        memcpy(out, result, (size_t)count * packer->sample_bytes);
}
