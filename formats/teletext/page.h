/* A teletext page, or one of the subpages that take turns under its number. */
#ifndef FORMATS_TELETEXT_PAGE_H
#define FORMATS_TELETEXT_PAGE_H

#include "formats/teletext/packet.h"

enum { TEXT_ROWS = 26, LINK_COUNT = 6, MAX_CODED_ROWS = 32 };

struct teletext_page {
    struct page_address address;
    unsigned control;
    int region; /* of the national subsets */
    int stay;   /* in seconds, or in rounds of its magazine */
    bool stays_for_rounds;

    uint32_t rows_used;                  /* a bit for each */
    uint8_t rows[TEXT_ROWS][ROW_LENGTH]; /* without parity; row 0 is not used */
    bool has_links;
    int links[LINK_COUNT];
    int coded_count;
    teletext_packet coded[MAX_CODED_ROWS]; /* rows 26 to 29, as they are sent */
};

/* Starts zeroed. */
struct teletext_pages {
    struct teletext_page *all;
    int count;
};

/* False when memory runs out. */
bool teletext_pages_add(struct teletext_pages *pages, const struct teletext_page *page);

/* Makes the next of the packets that follow the header, which had this text. `step` starts at 0.
 * False after the last. */
bool page_next_packet(const struct teletext_page *page, const uint8_t header[HEADER_LENGTH],
                      int *step, teletext_packet packet);

#endif
