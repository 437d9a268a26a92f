/* Reads WSS, captions, VPS and time code from the blanking lines, and notices teletext. */
#include <string.h>

#include "monitor/measure/readings.h"

/* One line, sliced at a level. */
struct slicer {
    const struct receiver *receiver;
    int line; /* from 0 */
    double threshold_mv;
};

static struct slicer slicer_for(const struct receiver *receiver, int line_number,
                                double threshold_mv)
{
    return (struct slicer){receiver, line_number - 1, threshold_mv};
}

static bool is_high(const struct slicer *slicer, double us)
{
    const struct receiver *receiver = slicer->receiver;
    double position = receiver_position(receiver, slicer->line, us);
    return receiver_mv(receiver, slicer->line,
                       window_at(&receiver->window, receiver->sync.channel, position)) >
           slicer->threshold_mv;
}

/* The first rising edge between two times, or NAN. */
static double rising_edge_us(const struct slicer *slicer, double start_us, double end_us)
{
    const double step_us = 0.04;
    bool was_high = true;
    for (int i = 0; start_us + i * step_us < end_us; i++) {
        bool high = is_high(slicer, start_us + i * step_us);
        if (high && !was_high)
            return start_us + (i - 0.5) * step_us;
        was_high = high;
    }
    return NAN;
}

/* The first is bit 0. None is set if there was no edge to start from. */
static uint32_t read_bits(const struct slicer *slicer, double start_us, double bit_us, int count)
{
    uint32_t bits = 0;
    for (int bit = 0; bit < count && !isnan(start_us); bit++)
        bits |= (uint32_t)is_high(slicer, start_us + (bit + 0.5) * bit_us) << bit;
    return bits;
}

static void read_wss_625(struct readings *readings, const struct receiver *receiver)
{
    enum { START_CODE = 0xF83C78 };
    static const char *const SHAPES[16] = {[8] = "4:3",
                                           [1] = "14:9 letterbox",
                                           [2] = "14:9 letterbox at the top",
                                           [11] = "16:9 letterbox",
                                           [4] = "16:9 letterbox at the top",
                                           [13] = "letterbox wider than 16:9",
                                           [14] = "4:3, safe for 14:9",
                                           [7] = "16:9 anamorphic"};
    struct slicer slicer = slicer_for(receiver, 23, 250);
    double start_us = rising_edge_us(&slicer, 10.4, 11.6);
    if (read_bits(&slicer, start_us + 29 * 0.2, 0.2, 24) != START_CODE)
        return;
    /* The middle of each bit's first half. */
    uint32_t bits = read_bits(&slicer, start_us + 53 * 0.2 - 0.3, 1.2, 14);
    readings_note_text(readings, WSS, "%s (0x%04X)",
                       SHAPES[bits & 15] ? SHAPES[bits & 15] : "bad parity", bits);
}

static void read_wss_525(struct readings *readings, const struct receiver *receiver)
{
    static const char *const SHAPES[] = {"4:3", "16:9 anamorphic", "letterbox", "reserved"};
    struct slicer slicer = slicer_for(receiver, 20, 250);
    uint32_t bits = read_bits(&slicer, rising_edge_us(&slicer, 10.4, 12), 2.235, 22),
             remainder = 0x3F;
    for (int bit = 2; bit < 22; bit++)
        remainder = (remainder << 1 & 0x3F) ^ ((remainder >> 5 ^ bits >> bit) & 1 ? 3 : 0);
    if ((bits & 3) == 1 && remainder == 0)
        readings_note_text(readings, WSS, "%s (0x%04X)", SHAPES[bits >> 2 & 3], bits >> 2 & 0x3FFF);
}

/* Keeps the first of the plain text; a command shows as a space. */
static void add_caption_text(struct reading *reading, const char pair[2])
{
    enum { SHOWN = 48 };
    size_t length = strlen(reading->text);
    for (int i = 0; i < 2 && length < SHOWN && pair[i]; i++) {
        bool is_space = pair[0] < ' ' || pair[i] <= ' ';
        if (!is_space || (length > 0 && reading->text[length - 1] != ' '))
            reading->text[length++] = (char)(is_space                            ? ' '
                                             : strchr("*\\^_`{|}~\x7F", pair[i]) ? '?'
                                                                                 : pair[i]);
    }
}

static void read_captions(struct readings *readings, const struct receiver *receiver,
                          int line_number)
{
    struct slicer slicer = slicer_for(receiver, line_number, 175);
    double bit_us = receiver_line_us(receiver) / 32, start_us = rising_edge_us(&slicer, 26, 28.8);
    /* The run-in in half cycles, and then the two low start bits. */
    if (read_bits(&slicer, start_us - 8.5 * bit_us, bit_us / 2, 17) != 0x1555)
        return;
    uint32_t word = read_bits(&slicer, start_us + bit_us, bit_us, 16);
    readings_note(readings, CAPTION_ERRORS,
                  !__builtin_parity(word & 0xFF) + !__builtin_parity(word >> 8));
    readings->of[CAPTIONS].is_measured = true;
    add_caption_text(&readings->of[CAPTIONS],
                     (char[]){(char)(word & 0x7F), (char)(word >> 8 & 0x7F)});
}

static void read_time_code(struct readings *readings, const struct receiver *receiver,
                           int line_number)
{
    struct slicer slicer = slicer_for(receiver, line_number, 280);
    double bit_us = receiver_line_us(receiver) / 115, start_us = rising_edge_us(&slicer, 9.6, 13.5);
    uint32_t digits[9], check = 0;
    for (int group = 0; group < 9; group++) {
        uint32_t bits = read_bits(&slicer, start_us + 10 * group * bit_us, bit_us, 10);
        if ((bits & 3) != 1)
            return;
        for (int bit = 0; bit < 10; bit++)
            check ^= (bits >> bit & 1) << (10 * group + bit) % 8;
        digits[group] = bits >> 2 & 15;
    }
    if (check == 0)
        readings_note_text(readings, TIME_CODE, "%u%u:%u%u:%u%u%c%u%u on line %d", digits[7] & 3,
                           digits[6], digits[5] & 7, digits[4], digits[3] & 7, digits[2],
                           digits[1] & 4 ? ';' : ':', digits[1] & 3, digits[0], line_number);
}

/* Each bit is a pair of elements, of which this reads the first. */
static void read_vps(struct readings *readings, const struct receiver *receiver)
{
    const uint32_t run_in_and_start = 0x99515555;
    enum { LABEL_BIT = 16 + 8 * 8 };
    struct slicer slicer = slicer_for(receiver, 16, 250);
    double start_us = rising_edge_us(&slicer, 10.8, 14.2);
    if (read_bits(&slicer, start_us, 0.2, 32) != run_in_and_start)
        return;
    uint32_t label = 0;
    for (int bit = 0; bit < 32; bit++)
        label = label << 1 | is_high(&slicer, start_us + 0.4 * (LABEL_BIT + bit) + 0.1);
    unsigned network = (label >> 6 & 15) << 8 | label >> 30 << 6 | (label & 63),
             day = label >> 25 & 31;
    readings_note_text(readings, VPS, day ? "%03X, for %02u-%02u at %02u:%02u" : "%03X", network,
                       label >> 21 & 15, day, label >> 16 & 31, label >> 10 & 63);
}

/* By the run-in, which is a tone at half the bit rate. */
static bool has_teletext(const struct receiver *receiver, int line)
{
    double complex tone =
        receiver_tone(receiver, receiver->sync.channel, line, 10.5, 12.3, 3468750);
    return cabs(tone * receiver->gain) > 140;
}

void read_data_lines(struct readings *readings, const struct receiver *receiver)
{
    const struct raster *raster = &receiver->expected.raster;
    if (!receiver_has_television_lines(receiver))
        return;
    bool is_625 = receiver->expected.standard->raster->lines == 625;
    (is_625 ? read_wss_625 : read_wss_525)(readings, receiver);
    if (is_625)
        read_vps(readings, receiver);
    read_captions(readings, receiver, is_625 ? 22 : 21);
    int teletext_lines = 0;
    for (int line_number = 7; line_number <= 22; line_number++) {
        if (!readings->of[TIME_CODE].is_measured)
            read_time_code(readings, receiver, line_number);
        for (int field = 0; field < raster->fields && is_625; field++)
            teletext_lines += has_teletext(receiver, line_number - 1 + 313 * field);
    }
    if (teletext_lines > 0)
        readings_note(readings, TELETEXT, teletext_lines);
}
