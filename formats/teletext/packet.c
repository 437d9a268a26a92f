#include "formats/teletext/packet.h"

#include <string.h>

#include "base/numbers.h"

static const uint8_t HAMMING_CODES[] = {0x15, 0x02, 0x49, 0x5E, 0x64, 0x73, 0x38, 0x2F,
                                        0xD0, 0xC7, 0x8C, 0x9B, 0xA1, 0xB6, 0xFD, 0xEA};

uint8_t hamming_code(int nibble)
{
    return HAMMING_CODES[nibble & 15];
}

bool has_address(const teletext_packet packet)
{
    return memchr(HAMMING_CODES, packet[0], sizeof HAMMING_CODES) &&
           memchr(HAMMING_CODES, packet[1], sizeof HAMMING_CODES);
}

uint8_t *put_row_address(teletext_packet packet, int page_number, int row)
{
    packet[0] = hamming_code((page_number >> 8 & 7) | row << 3);
    packet[1] = hamming_code(row >> 1);
    return packet + 2;
}

uint8_t *put_text(uint8_t *bytes, const uint8_t *text, int length)
{
    for (int i = 0; i < length; i++)
        bytes[i] = with_parity(text[i]);
    return bytes + length;
}

/* Places count from 1. Those that are powers of two check all whose number holds that power. */
uint8_t *put_triplet(uint8_t *bytes, uint32_t bits)
{
    uint32_t word = 0, checks = 31;
    for (uint32_t place = 3; place < 24; place++) {
        if ((place & (place - 1)) == 0)
            continue;
        word |= (bits & 1) << (place - 1);
        checks ^= (bits & 1) * place;
        bits >>= 1;
    }
    for (int check = 0; check < 5; check++)
        word |= (checks >> check & 1) << ((1 << check) - 1);
    word |= (uint32_t)!__builtin_parity(word) << 23;
    for (int i = 0; i < 3; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
    return bytes + 3;
}

/* Three more bits fill the gaps in the subcode. */
static uint8_t *put_page_address(uint8_t *bytes, struct page_address address, unsigned more)
{
    int subcode = (address.subcode & ANY_SUBCODE) | (int)((more & 1) << 7 | (more >> 1 & 3) << 14);
    for (int i = 0; i < 6; i++)
        bytes[i] = hamming_code(i < 2 ? address.number >> 4 * i : subcode >> 4 * (i - 2));
    return bytes + 6;
}

uint8_t *put_link(uint8_t *bytes, struct page_address target, int magazine)
{
    return put_page_address(bytes, target, (unsigned)(target.number >> 8 ^ magazine));
}

void make_header(teletext_packet packet, struct page_address address, unsigned control,
                 const uint8_t text[HEADER_LENGTH])
{
    uint8_t *at = put_page_address(put_row_address(packet, address.number, 0), address,
                                   ((control & ERASES) != 0) | control << 1);
    at[0] = hamming_code((int)(control >> 2));
    at[1] = hamming_code((int)(control >> 6));
    put_text(at + 2, text, HEADER_LENGTH);
}
