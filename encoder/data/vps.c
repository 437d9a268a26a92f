/* The video programme system of EN 300 231, which tells a recorder the network and the
 * programme. */
#include <stdlib.h>
#include <string.h>

#include "encoder/data/services.h"
#include "encoder/errors.h"

#define START_US 12.5
#define ELEMENT_US 0.2
enum { BYTES = 13, SOUND_BYTE = 2, LABEL_BYTES = 5, SOUND_SHIFT = 44, NO_PROGRAMME_TYPE = 0xFF };

/* Two digits, and then one of the characters in `ends`, which may be the text's end. */
static int read_part(const char **text, const char *ends)
{
    const char *at = *text;
    if (strspn(at, "0123456789") != 2 || (at[2] ? !strchr(ends, at[2]) : *ends))
        return 100;
    *text += at[2] ? 3 : 2;
    return 10 * (at[0] - '0') + at[1] - '0';
}

/* Day, month, hour and minute in 20 bits; or -1. */
static int64_t read_start(const char *text)
{
    int month = read_part(&text, "-"), day = read_part(&text, "Tt "), hour = read_part(&text, ":"),
        minute = read_part(&text, "");
    bool is_real = month >= 1 && month <= 12 && day >= 1 && day <= 31 && hour < 24 && minute < 60;
    return is_real ? day << 15 | month << 11 | hour << 6 | minute : -1;
}

static int64_t sound_code_of(const struct plan *plan)
{
    enum { UNKNOWN, MONO, STEREO, TWO_LANGUAGES };
    return !plan->rf.name                 ? UNKNOWN
           : plan->rf.has_second_language ? TWO_LANGUAGES
           : plan->rf.stereo              ? STEREO
                                          : MONO;
}

tvenc_status plan_vps(struct plan *plan, tvenc_error *error)
{
    enum { USE_THE_TIMER = 15 << 11 | 31 << 6 | 63 };
    const char *text = plan->config.vps;
    if (!text)
        return TVENC_OK;
    char *rest;
    int64_t network = strtol(text, &rest, 16), start = *rest == ',' ? read_start(rest + 1)
                                                       : *rest      ? -1
                                                                    : USE_THE_TIMER;
    if (rest == text || network < 0 || network > 0xFFFF || start < 0)
        return refuse(error, "'%.40s' is not a VPS label, such as DC1 or DC1,12-24T20:15", text);
    plan->allocation.vps_label =
        sound_code_of(plan) << SOUND_SHIFT | network >> 12 << 40 | (network >> 6 & 3) << 38 |
        start << 18 | (network >> 8 & 15) << 14 | (network & 63) << 8 | NO_PROGRAMME_TYPE;
    return TVENC_OK;
}

static struct data_waveform draw(const struct service_line *line)
{
    static const char RUN_IN_AND_START[] = "1010101010101010"
                                           "1000101010011001";
    int64_t label = line->services->plan->allocation.vps_label;
    uint8_t bytes[BYTES] = {[SOUND_BYTE] = (uint8_t)(label >> SOUND_SHIFT << 6)};
    for (int i = 0; i < LABEL_BYTES; i++)
        bytes[BYTES - 1 - i] = (uint8_t)(label >> 8 * i);
    char elements[sizeof RUN_IN_AND_START + 16 * sizeof bytes],
        *end = stpcpy(elements, RUN_IN_AND_START);
    for (int bit = 0; bit < 8 * BYTES; bit++)
        end = stpcpy(end, bytes[bit / 8] >> (7 - bit % 8) & 1 ? "10" : "01");
    int16_t *row = begin_row(line, line->services->luma, NULL);
    add_bits(line, row, elements, START_US, ELEMENT_US, line->services->white_mv * 5 / 7);
    return (struct data_waveform){row, .start_us = START_US,
                                  .end_us = START_US + (double)(end - elements) * ELEMENT_US};
}

const struct service_kind vps_service = {{0, 0.118}, NULL, draw};
