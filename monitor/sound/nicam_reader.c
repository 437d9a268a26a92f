#include "monitor/sound/nicam_reader.h"

#include "encoder/standards/stereo_systems.h"

enum { FIRST_SCRAMBLED = 8, FIRST_SOUND = 24, WORD_BITS = 11, VOTERS = 9 };

bool nicam_has_alignment_word(const uint8_t *bits)
{
    int word = 0;
    for (int i = 0; i < FIRST_SCRAMBLED; i++)
        word = word << 1 | bits[i];
    return word == NICAM_ALIGNMENT_WORD;
}

static void descramble(uint8_t plain[RECEIVED_BITS], const uint8_t bits[RECEIVED_BITS])
{
    uint8_t sequence[1 + RECEIVED_BITS] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    for (int i = FIRST_SCRAMBLED; i < RECEIVED_BITS; i++) {
        sequence[i + 1] = sequence[i - 4] ^ sequence[i - 8];
        plain[i] = bits[i] ^ sequence[i + 1];
    }
}

/* Which word casts a vote for one bit of a block's scale factor. */
static int voter(const struct received_frame *frame, int block, int bit, int vote)
{
    return frame->application == NICAM_STEREO ? 6 * vote + 2 * bit + block
                                              : 3 * (VOTERS * block + vote) + bit;
}

/* Each bit of a factor inverts the parity of nine words. Leaves only real errors in `is_odd`. */
static int read_factor(const struct received_frame *frame, int block, bool is_odd[RECEIVED_WORDS])
{
    int factor = 0;
    for (int bit = 0; bit < 3; bit++) {
        int votes = 0;
        for (int vote = 0; vote < VOTERS; vote++)
            votes += is_odd[voter(frame, block, bit, vote)];
        factor = factor << 1 | (2 * votes > VOTERS);
        for (int vote = 0; vote < VOTERS; vote++)
            is_odd[voter(frame, block, bit, vote)] ^= factor & 1;
    }
    return factor;
}

struct received_frame nicam_read_frame(const uint8_t bits[RECEIVED_BITS])
{
    static const int GAINS[8] = {1, 1, 1, 2, 1, 4, 8, 16};
    uint8_t plain[RECEIVED_BITS];
    descramble(plain, bits);
    struct received_frame frame = {plain[8], plain[9] << 2 | plain[10] << 1 | plain[11]};
    int words[RECEIVED_WORDS] = {0};
    bool is_odd[RECEIVED_WORDS];
    for (int n = 0; n < RECEIVED_WORDS * WORD_BITS; n++)
        words[n / WORD_BITS] |= plain[FIRST_SOUND + 16 * (n % 44) + n / 44] << n % WORD_BITS;
    for (int w = 0; w < RECEIVED_WORDS; w++)
        is_odd[w] = __builtin_parity((unsigned)words[w] >> 4);
    for (int block = 0; block < 2; block++)
        frame.factors[block] = read_factor(&frame, block, is_odd);
    for (int w = 0; w < RECEIVED_WORDS; w++) {
        int block = frame.application == NICAM_STEREO ? w % 2 : 2 * w / RECEIVED_WORDS;
        frame.samples[w] =
            (float)(((words[w] & 511) - (words[w] & 512)) * GAINS[frame.factors[block]]) / 8192;
        frame.errors += is_odd[w];
    }
    return frame;
}
