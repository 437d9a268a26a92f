#include "monitor/receive/tmds_decoder.h"

enum { WORD_BITS = 10, CLOCK = 3, HSYNC = 3, VSYNC = 4 };
#define WHITE_MV 700.0F

/* C1 and C0, or -1 for a pixel. */
static int control_in(unsigned word)
{
    static const unsigned CONTROLS[] = {0x354, 0x0AB, 0x154, 0x2AB};
    for (int i = 0; i < COUNT_OF(CONTROLS); i++)
        if (word == CONTROLS[i])
            return i;
    return -1;
}

static unsigned byte_in(unsigned word)
{
    unsigned bits = word & 0x200 ? ~word : word;
    return (bits ^ bits << 1 ^ (word & 0x100 ? 0 : 0xFE)) & 0xFF;
}

static void decode_words(struct tmds_decoder *decoder, float *const *channels, int index)
{
    int control = control_in(decoder->words[0]);
    decoder->control = control < 0 ? decoder->control : control;
    for (int c = 0; c < 3; c++)
        channels[2 - c][index] =
            control < 0 ? (float)byte_in(decoder->words[c]) * WHITE_MV / 255 : 0;
    channels[HSYNC][index] = decoder->control & 1 ? WHITE_MV : 0;
    channels[VSYNC][index] = decoder->control & 2 ? WHITE_MV : 0;
}

/* True when it completes the three words. */
static bool take_sample(struct tmds_decoder *decoder, int index)
{
    bool is_serial = decoder->source->channel_count > CLOCK;
    for (int c = 0; c < 3; c++) {
        float value = decoder->block[c][index];
        decoder->words[c] = is_serial
                                ? decoder->words[c] >> 1 | (unsigned)(value > 0) << (WORD_BITS - 1)
                                : (unsigned)clamp_double(value + 0.5, 0, 0xFFFF) & 0x3FF;
    }
    if (!is_serial)
        return true;
    bool is_high = decoder->block[CLOCK][index] > 0;
    decoder->bit_count =
        is_high && !decoder->clock_was_high ? 1 : decoder->bit_count % WORD_BITS + 1;
    decoder->clock_was_high = is_high;
    return decoder->bit_count == WORD_BITS;
}

static int read_decoded(struct feed *feed, float *const *channels)
{
    struct tmds_decoder *decoder = (struct tmds_decoder *)feed;
    int made = 0;
    for (int count = 1; made == 0 && count > 0;) {
        count = decoder->source->read(decoder->source, decoder->block);
        for (int i = 0; i < count; i++)
            if (take_sample(decoder, i))
                decode_words(decoder, channels, made++);
    }
    return made;
}

bool tmds_decoder_init(struct tmds_decoder *decoder, struct pool *pool, struct feed *source)
{
    double rate_hz = source->rate_hz / (source->channel_count > CLOCK ? WORD_BITS : 1);
    *decoder = (struct tmds_decoder){{5, rate_hz, read_decoded}, source};
    for (int c = 0; c < source->channel_count; c++) {
        decoder->block[c] = float_row(pool, FEED_BLOCK, 0);
        if (!decoder->block[c])
            return false;
    }
    return true;
}
