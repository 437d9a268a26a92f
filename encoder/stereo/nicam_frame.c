#include "encoder/stereo/nicam_frame.h"

#include <string.h>

#include "base/numbers.h"
#include "encoder/standards/stereo_systems.h"

enum { ALIGNMENT_BITS = 8, HEADER_BITS = 24, WORD_BITS = 11, SIGNALLING_WORDS = 54 };

struct coding_range {
    int least, factor, shift;
};

static struct coding_range range_of(const int16_t block[NICAM_BLOCK])
{
    static const struct coding_range RANGES[] = {
        {4096, 7, 4}, {2048, 6, 3}, {1024, 5, 2}, {512, 3, 1}, {256, 4, 0}, {128, 2, 0}, {0, 1, 0}};
    int largest = 0;
    for (int i = 0; i < NICAM_BLOCK; i++)
        largest = max_int(largest, block[i] < 0 ? -block[i] - 1 : block[i]);
    const struct coding_range *range = RANGES;
    while (largest < range->least)
        range++;
    return *range;
}

/* Ten bits and their parity, which also carries a bit of a block's scale factor. */
static unsigned word_at(const struct nicam_contents *contents, const struct coding_range ranges[2],
                        int word)
{
    bool is_mono = contents->is_mono;
    int block = is_mono ? word / NICAM_BLOCK : word % 2,
        place = is_mono ? word % NICAM_BLOCK : word / 2;
    unsigned value = (unsigned)(contents->blocks[block][place] >> ranges[block].shift) & 0x3FF;
    int parity = __builtin_parity(value >> 4);
    if (word < SIGNALLING_WORDS)
        parity ^= ranges[is_mono ? 2 * word / SIGNALLING_WORDS : block].factor >>
                      (2 - (is_mono ? word : place) % 3) &
                  1;
    return value | (unsigned)parity << 10;
}

static void scramble(uint8_t bits[NICAM_FRAME_BITS])
{
    unsigned recent = 0x1FF;
    for (int i = ALIGNMENT_BITS; i < NICAM_FRAME_BITS; i++) {
        recent = recent << 1 | ((recent >> 4 ^ recent >> 8) & 1);
        bits[i] ^= recent & 1;
    }
}

void nicam_make_frame(uint8_t bits[NICAM_FRAME_BITS], const struct nicam_contents *contents)
{
    /* The last says that the analog carrier has the same programme. */
    const uint8_t control[] = {contents->number < 8, 0, contents->is_mono, 0, 1};
    const struct coding_range ranges[] = {range_of(contents->blocks[0]),
                                          range_of(contents->blocks[1])};
    memset(bits, 0, HEADER_BITS);
    for (int i = 0; i < ALIGNMENT_BITS; i++)
        bits[i] = NICAM_ALIGNMENT_WORD >> (ALIGNMENT_BITS - 1 - i) & 1;
    memcpy(bits + ALIGNMENT_BITS, control, sizeof control);
    for (int word = 0; word < 2 * NICAM_BLOCK; word++) {
        unsigned value = word_at(contents, ranges, word);
        for (int bit = 0; bit < WORD_BITS; bit++)
            bits[HEADER_BITS + 16 * (word % 4 * WORD_BITS + bit) + word / 4] = value >> bit & 1;
    }
    scramble(bits);
}
