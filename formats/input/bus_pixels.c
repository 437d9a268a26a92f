#include "formats/input/bus_pixels.h"

#include <string.h>

static const char COLOURS[] = "RGB";

static int depth_of(const struct bus_format *format, char colour)
{
    int depth = 0;
    for (int word = 0; word < 3 && format->words[word]; word++)
        for (const char *bit = format->words[word]; *bit; bit += 2)
            depth += *bit == colour;
    return depth;
}

/* A colour of fewer than eight bits repeats its top ones, so that white stays white. */
static uint32_t share_of(const struct bus_format *format, const char *name)
{
    const char *colour = strchr(COLOURS, name[0]);
    if (!colour)
        return 0;
    uint32_t bit = 1U << (name[1] - '0');
    return (bit | bit >> depth_of(format, name[0])) << 8 * (colour - COLOURS);
}

void bus_decoder_init(struct bus_decoder *decoder, const struct bus_format *format)
{
    *decoder = (struct bus_decoder){.is_ycbcr = !format->words[0],
                                    .pixel_bytes = format->words[0] ? 0 : 2};
    for (int word = 0; word < 3 && format->words[word]; word++) {
        int bits = (int)strlen(format->words[word]) / 2;
        for (int bit = 0; bit < bits; bit++) {
            uint32_t share = share_of(format, format->words[word] + 2 * (bits - 1 - bit));
            for (int value = 0; value < 256; value++)
                decoder->shares[decoder->pixel_bytes + bit / 8][value] |=
                    value >> bit % 8 & 1 ? share : 0;
        }
        decoder->pixel_bytes += (bits + 7) / 8;
    }
}

void bus_decode_row(const struct bus_decoder *decoder, uint8_t *pixels, const uint8_t *bytes,
                    int width)
{
    if (decoder->is_ycbcr) {
        memcpy(pixels, bytes, 2 * (size_t)width);
        return;
    }
    for (int x = 0; x < width; x++) {
        uint32_t colour = 0;
        for (int i = 0; i < decoder->pixel_bytes; i++)
            colour |= decoder->shares[i][*bytes++];
        for (int i = 0; i < 3; i++)
            *pixels++ = (uint8_t)(colour >> 8 * i);
    }
}
