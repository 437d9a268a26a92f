/* Vertical interval time code, as in IEC 60461. */
#include "encoder/data/services.h"

enum { GROUPS = 8, CRC_START = 82, BITS = 90, BITS_PER_LINE = 115 };

static void write_word(char bits[BITS + 1], struct timecode timecode, bool is_second_field)
{
    struct timecode_label label = timecode_label(timecode);
    const int parts[] = {label.frames, label.seconds, label.minutes, label.hours};
    char *end = bits;
    /* Each group has two sync bits, a decimal digit and four user bits. */
    for (int group = 0; group < GROUPS; group++) {
        int digit = group % 2 ? parts[group / 2] / 10 : parts[group / 2] % 10;
        end = put_bits(end, 1 | (uint32_t)digit << 2, 10);
    }
    put_bits(end, 1, 10);
    bits[14] = (char)('0' + timecode.drops_frames);
    bits[timecode.frames_per_second == 25 ? 75 : 35] = (char)('0' + is_second_field);
    for (int i = CRC_START; i < BITS; i++)
        for (int earlier = i % 8; earlier < CRC_START; earlier += 8)
            bits[i] = (char)(bits[i] ^ (bits[earlier] & 1));
}

static struct data_waveform draw(const struct service_line *line)
{
    const struct services *services = line->services;
    struct timecode timecode = services->plan->allocation.first_timecode;
    timecode.frames += line->time->frame;
    char bits[BITS + 1];
    write_word(bits, timecode, line->time->line > services->plan->raster.lines / 2);

    /* Midway between the earliest start and the latest end. */
    double start_us = services->is_625 ? 11.6 : 10.8, bit_us = services->line_us / BITS_PER_LINE;
    int16_t *row = begin_row(line, services->luma, NULL);
    add_bits(line, row, bits, start_us, bit_us,
             services->white_mv * (services->is_625 ? 550.0 / 700 : 0.8));
    return (struct data_waveform){row, .start_us = start_us, .end_us = start_us + BITS * bit_us};
}

const struct service_kind vitc_service = {{0.2, 0.2}, NULL, draw};
