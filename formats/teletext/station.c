#include "formats/teletext/station.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "formats/teletext/characters.h"

enum { SERVICE_ROW = 30, STATUS_BYTE = 22, DAY_SECONDS = 86400, MJD_OF_1970 = 40587 };

struct station_identity station_identity_of(const struct teletext_request *request, int first_page)
{
    struct station_identity station = {
        .clock = request->clock, first_page, request->screen->vps_label};
    struct lacking_characters lacking = {0};
    struct warnings warnings = {0};
    uint8_t codes[STATUS_LENGTH + LONGEST_STAND_IN];
    memset(codes, ' ', sizeof codes);
    const char *text = request->station ? request->station : "tvenc";
    for (int length = 0; *text && length < STATUS_LENGTH;)
        length += subset_codes(subset_of(0, 0), next_character(&text), codes + length, &lacking, 0);
    memcpy(station.name, codes, STATUS_LENGTH);
    if (*text)
        warn_later(&warnings, "is cut short after %d characters", STATUS_LENGTH);
    warn_of_lacking(&lacking, "the English subset", &warnings);
    warn_now(&warnings, "--station");
    return station;
}

void write_header_text(uint8_t text[HEADER_LENGTH], const struct station_identity *station,
                       int page_number, int64_t seconds)
{
    static const char DAYS[] = "SunMonTueWedThuFriSat",
                      MONTHS[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    time_t local =
        (time_t)(station->clock.unix_seconds + 60 * station->clock.minutes_east + seconds);
    struct tm date = {0};
    char line[2 * HEADER_LENGTH];
    gmtime_r(&local, &date);
    snprintf(line, sizeof line, "%.8s %03X %.3s %02d %.3s\3%02d:%02d:%02d",
             (const char *)station->name, page_number, DAYS + 3 * date.tm_wday, date.tm_mday,
             MONTHS + 3 * date.tm_mon, date.tm_hour, date.tm_min, date.tm_sec);
    memcpy(text, line, HEADER_LENGTH);
}

static uint8_t *begin_packet(teletext_packet packet, const struct station_identity *station,
                             int format)
{
    uint8_t *at = put_row_address(packet, 0x800, SERVICE_ROW);
    memset(at, hamming_code(0), STATUS_BYTE - 2);
    put_text(packet + STATUS_BYTE, station->name, STATUS_LENGTH);
    *at = hamming_code(2 * (format - 1));
    return put_link(at + 1, (struct page_address){station->first_page, ANY_SUBCODE}, 0);
}

/* Each digit is one more than it stands for, so that none is zero. */
static uint8_t digit_pair(int64_t number)
{
    return (uint8_t)((number / 10 % 10 + 1) << 4 | (number % 10 + 1));
}

void make_time_packet(teletext_packet packet, const struct station_identity *station,
                      int64_t seconds)
{
    int64_t now = station->clock.unix_seconds + seconds, day = now / DAY_SECONDS + MJD_OF_1970,
            time = now % DAY_SECONDS;
    int east = station->clock.minutes_east;
    const uint8_t bytes[] = {0,
                             0,
                             (uint8_t)(0x81 | abs(east) / 30 << 1 | (east < 0) << 6),
                             digit_pair(day / 10000) & 15,
                             digit_pair(day / 100),
                             digit_pair(day),
                             digit_pair(time / 3600),
                             digit_pair(time / 60 % 60),
                             digit_pair(time % 60)};
    memcpy(begin_packet(packet, station, 1), bytes, sizeof bytes);
}

void make_label_packet(teletext_packet packet, const struct station_identity *station)
{
    enum { NIBBLES = 13, LABEL_BITS = 44, ENDS_WITH_LABEL = 2 };
    int64_t sound = station->vps_label >> LABEL_BITS,
            bits = station->vps_label ^ sound << LABEL_BITS ^
                   (sound << 2 | ENDS_WITH_LABEL) << LABEL_BITS;
    uint8_t *at = begin_packet(packet, station, 2);
    for (int i = 0; i < NIBBLES; i++) {
        int nibble = (int)(bits >> 4 * (NIBBLES - 1 - i) & 15);
        at[i] = hamming_code((nibble >> 3 & 1) | (nibble >> 1 & 2) | (nibble << 1 & 4) |
                             (nibble << 3 & 8));
    }
}
