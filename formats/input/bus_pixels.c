#include "formats/input/bus_pixels.h"

#include <string.h>

static const char COLOURS[] = "RGB";

static int depth_of(const char *const words[3], char colour)
{
    int depth = 0;
    for (int word = 0; word < 3 && words[word]; word++)
        for (const char *bit = words[word]; *bit; bit += 2)
            depth += *bit == colour;
    return depth;
}

/* A colour of fewer than eight bits repeats its top ones, so that white stays white. */
static uint32_t share_of(const char *const words[3], const char *name)
{
    const char *colour = strchr(COLOURS, name[0]);
    if (!colour)
        return 0;
    uint32_t bit = 1U << (name[1] - '0');
    return (bit | bit >> depth_of(words, name[0])) << 8 * (colour - COLOURS);
}

void bus_decoder_init(struct bus_decoder *decoder, const char *const words[3])
{
    *decoder = (struct bus_decoder){.is_ycbcr = !words[0], .pixel_bytes = words[0] ? 0 : 2};
    for (int word = 0; word < 3 && words[word]; word++) {
        int bits = (int)strlen(words[word]) / 2;
        for (int bit = 0; bit < bits; bit++) {
            uint32_t share = share_of(words, words[word] + 2 * (bits - 1 - bit));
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
