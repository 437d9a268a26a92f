/* Wide-screen signalling: EN 300 294 on 625 lines; IEC 61880 and ITU-R BT.1119 on 525. */
#include <string.h>

#include "base/ratio.h"
#include "encoder/data/services.h"
#include "encoder/picture/placement.h"

#define NTSC_CYCLE_US (88.0 / 315)
enum { DATA_BITS = 14, CRC_BITS = 6 };

/* Bit 0 is sent first. 525 lines have one code for every letterbox. */
static const uint32_t CODES[][2] = {
    [TVENC_WSS_4_3] = {0x0, 0x8},
    [TVENC_WSS_16_9] = {0x1, 0x7},
    [TVENC_WSS_14_9_LETTERBOX] = {0x2, 0x1},
    [TVENC_WSS_16_9_LETTERBOX] = {0x2, 0xB},
};
enum { WIDER_LETTERBOX_625 = 0xD };

/* The limits between the shapes are those of EN 300 294. */
static uint32_t code_for_picture(const struct services *services, const tvenc_picture *picture)
{
    const struct plan *plan = services->plan;
    const struct raster *raster = &plan->raster;
    if (ratio_value(raster->aspect) > 1.66)
        return CODES[TVENC_WSS_16_9][services->is_625];
    double shape = 1;
    if (picture) {
        struct box box = place_picture(plan, picture);
        double across = fmin(box.width / (raster->active_end - raster->active_start), 1);
        shape = ratio_value(raster->aspect) * across / fmin(box.height / raster->rows, 1);
    }
    if (shape > 1.9 && services->is_625)
        return WIDER_LETTERBOX_625;
    return CODES[shape > 1.66   ? TVENC_WSS_16_9_LETTERBOX
                 : shape > 1.46 ? TVENC_WSS_14_9_LETTERBOX
                                : TVENC_WSS_4_3][services->is_625];
}

/* x^6 + x + 1 from all ones. Both the bits and the result are sent from bit 0. */
static uint32_t crc_of(uint32_t bits, int count)
{
    uint32_t crc = 0x3F;
    for (int i = 0; i < count; i++)
        crc = crc >> 1 ^ ((crc ^ bits >> i) & 1 ? 0x30 : 0);
    return crc;
}

static struct data_waveform draw_625(const struct service_line *line, uint32_t bits)
{
    static const char RUN_IN_AND_START[] = "11111000111000111000111000111"
                                           "000111100011110000011111";
    char elements[sizeof RUN_IN_AND_START + 6 * DATA_BITS],
        *end = stpcpy(elements, RUN_IN_AND_START);
    for (int bit = 0; bit < DATA_BITS; bit++)
        end = stpcpy(end, bits >> bit & 1 ? "111000" : "000111");
    int16_t *row = begin_row(line, line->services->luma, NULL);
    add_bits(line, row, elements, 11, 0.2, line->services->white_mv * 5 / 7);
    return (struct data_waveform){row, .start_us = 11, .end_us = 38.4};
}

static struct data_waveform draw_wss(const struct service_line *line)
{
    const struct services *services = line->services;
    const tvenc_config *config = &services->plan->config;
    uint32_t bits = config->wss < TVENC_WSS_AUTO ? CODES[config->wss][services->is_625]
                    : config->wss == TVENC_WSS_AUTO
                        ? code_for_picture(services, line->frame->pictures[0])
                        : config->wss_bits;
    if (services->is_625)
        return draw_625(line, bits);
    if (config->wss != TVENC_WSS_WITH_CRC)
        bits |= crc_of(bits, DATA_BITS) << DATA_BITS;
    char text[2 + DATA_BITS + CRC_BITS + 1];
    put_bits(stpcpy(text, "10"), bits, DATA_BITS + CRC_BITS);
    int16_t *row = begin_row(line, services->luma, NULL);
    add_bits(line, row, text, 11.2, 8 * NTSC_CYCLE_US, 0.7 * services->white_mv);
    return (struct data_waveform){row, .start_us = 11.2, .end_us = 60.4};
}

const struct service_kind wss_service = {{0.24, 0.118}, NULL, draw_wss};

/* BT.1119 has 27 bits, B1 to B27: five of level, eighteen of phase, a gap and a sine. Their times,
 * their levels and the place of each data bit are unconfirmed. */
#define BT1119_START_US 9.4
#define BT1119_BIT_US (7 * NTSC_CYCLE_US)

static double bt1119_us(int bit)
{
    return BT1119_START_US + (bit - 1) * BT1119_BIT_US;
}

static double confirmation_sine_mv(double us, const void *context)
{
    const struct services *services = context;
    double bits = (us - bt1119_us(25)) / BT1119_BIT_US;
    return bits > 0 && bits < 3 ? 0.15 * services->white_mv * sin(2 * PI * 4 * bits) : 0;
}

static bool init_bt1119(struct service_tools *tools, struct pool *pool,
                        const struct services *services)
{
    return data_row_init_drawn(&tools->rows[0], pool, services->plan, confirmation_sine_mv,
                               services);
}

static struct data_waveform draw_bt1119(const struct service_line *line)
{
    const struct services *services = line->services;
    const tvenc_config *config = &services->plan->config;
    /* B3 is the letterbox, B4 its parity and B6 the field; B7 to B14 follow in order. */
    uint32_t b3_to_b17 = (config->wss_bits & 1) * 3 | (uint32_t)line->place << 3 |
                         (config->wss_bits >> 1 & 0xFF) << 4;
    uint32_t crc = config->wss == TVENC_WSS_BT1119 ? crc_of(b3_to_b17, 15) : config->wss_bits >> 9;
    uint32_t from_b1 = 1 | b3_to_b17 << 2 | crc << 17;

    char levels[6], phases[19];
    put_bits(levels, from_b1, 5);
    put_bits(phases, from_b1 >> 5, 18);
    int16_t *luma = begin_row(line, services->luma, &line->tools->rows[0]),
            *chroma = begin_row(line, services->chroma, NULL);
    add_bits(line, luma, levels, bt1119_us(1), BT1119_BIT_US, 0.4 * services->white_mv);
    add_pulse(line, chroma, bt1119_us(6), bt1119_us(24), 0.2 * services->white_mv);
    add_bits(line, chroma, phases, bt1119_us(6), BT1119_BIT_US, -0.4 * services->white_mv);
    return (struct data_waveform){luma, chroma, 180, .start_us = bt1119_us(1),
                                  .end_us = bt1119_us(28)};
}

const struct service_kind bt1119_service = {{0.3}, init_bt1119, draw_bt1119};
