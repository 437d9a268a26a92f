#include "formats/teletext/page.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

enum { LINK_ROW = 27, REGION_ROW = 28, CHECKED_HEADER_LENGTH = 24, TRIPLETS = 13 };
enum { LINK_STEP, REGION_STEP, FIRST_CODED_STEP };

bool teletext_pages_add(struct teletext_pages *pages, const struct teletext_page *page)
{
    if ((pages->count & (pages->count - 1)) == 0) {
        void *larger = realloc(pages->all, (2 * (size_t)pages->count + 1) * sizeof *page);
        if (!larger)
            return false;
        pages->all = larger;
    }
    pages->all[pages->count++] = *page;
    return true;
}

/* `text` is NULL for spaces. */
static unsigned add_to_check(unsigned check, const uint8_t *text, int length)
{
    for (int i = 0; i < length; i++)
        for (int byte = with_parity(text ? text[i] : ' '), bit = 7; bit >= 0; bit--)
            check =
                check << 1 |
                (((unsigned)byte >> bit ^ check >> 6 ^ check >> 8 ^ check >> 11 ^ check >> 15) & 1);
    return check;
}

static void make_links(const struct teletext_page *page, const uint8_t header[HEADER_LENGTH],
                       teletext_packet packet)
{
    enum { SHOWS_ROW_24 = 15 };
    uint8_t *at = put_row_address(packet, page->address.number, LINK_ROW);
    *at++ = hamming_code(0);
    for (int i = 0; i < LINK_COUNT; i++)
        at = put_link(at, (struct page_address){page->links[i], ANY_SUBCODE},
                      page->address.number >> 8);
    unsigned check = add_to_check(0, header, CHECKED_HEADER_LENGTH);
    for (int row = 1; row < TEXT_ROWS; row++)
        check =
            add_to_check(check, page->rows_used >> row & 1 ? page->rows[row] : NULL, ROW_LENGTH);
    memcpy(at, (uint8_t[]){hamming_code(SHOWS_ROW_24), (uint8_t)(check >> 8), (uint8_t)check}, 3);
}

static void make_region(const struct teletext_page *page, teletext_packet packet)
{
    unsigned subset = (unsigned)page->region << 3 | (page->control >> 5 & 4) |
                      (page->control >> 7 & 2) | (page->control >> 9 & 1);
    uint8_t *at = put_row_address(packet, page->address.number, REGION_ROW);
    *at++ = hamming_code(0);
    for (int i = 0; i < TRIPLETS; i++)
        at = put_triplet(at, i == 0   ? (subset << 7 | subset << 14) & 0x3FFFF
                             : i == 1 ? subset >> 4
                                      : 0);
}

static bool has_own_row(const struct teletext_page *page, int row)
{
    uint8_t start[TVENC_TELETEXT_BYTES];
    *put_row_address(start, page->address.number, row) = hamming_code(0);
    for (int i = 0; i < page->coded_count; i++)
        if (memcmp(page->coded[i], start, 3) == 0)
            return true;
    return false;
}

/* False if the page has nothing at this step. */
static bool make_packet(const struct teletext_page *page, const uint8_t header[HEADER_LENGTH],
                        int step, teletext_packet packet)
{
    int row = step - FIRST_CODED_STEP - page->coded_count + 1;
    if (step == LINK_STEP && page->has_links && !has_own_row(page, LINK_ROW))
        make_links(page, header, packet);
    else if (step == REGION_STEP && page->region && !has_own_row(page, REGION_ROW))
        make_region(page, packet);
    else if (step >= FIRST_CODED_STEP && row < 1)
        memcpy(packet, page->coded[step - FIRST_CODED_STEP], TVENC_TELETEXT_BYTES);
    else if (row >= 1 && page->rows_used >> row & 1)
        put_text(put_row_address(packet, page->address.number, row), page->rows[row], ROW_LENGTH);
    else
        return false;
    return true;
}

bool page_next_packet(const struct teletext_page *page, const uint8_t header[HEADER_LENGTH],
                      int *step, teletext_packet packet)
{
    while (*step < FIRST_CODED_STEP + page->coded_count + TEXT_ROWS - 1)
        if (make_packet(page, header, (*step)++, packet))
            return true;
    return false;
}
