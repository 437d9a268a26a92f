/* Teletext's packets and their codes, as in EN 300 706. */
#ifndef FORMATS_TELETEXT_PACKET_H
#define FORMATS_TELETEXT_PACKET_H

#include "encoder/tvenc.h"

typedef uint8_t teletext_packet[TVENC_TELETEXT_BYTES];

enum { ROW_LENGTH = 40, HEADER_LENGTH = 32, ANY_SUBCODE = 0x3F7F, NO_PAGE = 0xFF };

/* The control bits of a page, where a .tti file has them. */
enum {
    IS_SUBTITLE = 0x2,
    HIDES_HEADER = 0x4,
    IS_UPDATED = 0x8,
    IS_OUT_OF_SEQUENCE = 0x10,
    IS_SERIAL = 0x40,
    SUBSET_BITS = 0x380,
    ERASES = 0x4000,
    IS_SENT = 0x8000,
};

/* A page's number runs from 0x100 to 0x8FF, and its first digit is its magazine. */
struct page_address {
    int number, subcode;
};

uint8_t hamming_code(int nibble);
bool has_address(const teletext_packet packet);

/* Each returns where the next byte goes. */
uint8_t *put_row_address(teletext_packet packet, int page_number, int row);
uint8_t *put_text(uint8_t *bytes, const uint8_t *text, int length);
uint8_t *put_triplet(uint8_t *bytes, uint32_t bits);
/* `magazine` is that of the page which the link is on. */
uint8_t *put_link(uint8_t *bytes, struct page_address target, int magazine);

void make_header(teletext_packet packet, struct page_address address, unsigned control,
                 const uint8_t text[HEADER_LENGTH]);

#endif
