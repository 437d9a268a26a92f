#include "formats/teletext/magazine.h"

void magazine_interrupt(struct magazine *magazine, const struct teletext_page *page)
{
    if (magazine->page && !magazine->is_urgent)
        magazine->next--;
    magazine->page = NULL;
    magazine->urgent = page;
    magazine->free_field = 0;
}

/* Decoders get a field to erase the page before its rows come. */
static void send_header(struct magazine *magazine, const struct teletext_page *page,
                        unsigned control, struct moment now, teletext_packet packet)
{
    struct page_address address =
        page ? page->address : (struct page_address){magazine->number << 8 | NO_PAGE, ANY_SUBCODE};
    write_header_text(magazine->header, magazine->station, address.number, now.seconds);
    make_header(packet, address, control, magazine->header);
    magazine->page = page;
    magazine->step = 0;
    magazine->free_field = now.field + 1;
}

/* Returns whether the subpage is new. */
static bool turn(struct carousel *carousel, int64_t seconds, int64_t rounds)
{
    const struct teletext_page *shown = &carousel->subpages[carousel->shown];
    bool is_first = carousel->since < 0;
    if (!is_first && (carousel->count == 1 ||
                      (shown->stays_for_rounds ? rounds : seconds) < carousel->since + shown->stay))
        return false;
    carousel->shown = is_first ? 0 : (carousel->shown + 1) % carousel->count;
    carousel->since = carousel->subpages[carousel->shown].stays_for_rounds ? rounds : seconds;
    return true;
}

/* A page that erased itself each time would flicker. */
static void start_next_page(struct magazine *magazine, struct moment now, teletext_packet packet)
{
    struct carousel *carousel = &magazine->carousels[magazine->next++];
    bool is_new = turn(carousel, now.seconds, magazine->rounds);
    const struct teletext_page *page = &carousel->subpages[carousel->shown];
    unsigned control = page->control & ~(unsigned)(ERASES | IS_UPDATED | IS_SERIAL);
    send_header(magazine, page, control | (is_new ? ERASES | IS_UPDATED : 0), now, packet);
}

/* A page is complete only when another header comes, so one with no page ends each round. */
bool magazine_send(struct magazine *magazine, struct moment now, teletext_packet packet)
{
    if (now.field < magazine->free_field)
        return false;
    if (magazine->page &&
        page_next_packet(magazine->page, magazine->header, &magazine->step, packet))
        return true;
    bool was_urgent = magazine->is_urgent;
    magazine->is_urgent = magazine->urgent;
    if (magazine->urgent) {
        send_header(magazine, magazine->urgent, magazine->urgent->control, now, packet);
        magazine->urgent = NULL;
    } else if (magazine->next < magazine->count && !was_urgent) {
        start_next_page(magazine, now, packet);
    } else {
        send_header(magazine, NULL, IS_OUT_OF_SEQUENCE, now, packet);
        magazine->rounds += magazine->next == magazine->count;
        magazine->next = magazine->next == magazine->count ? 0 : magazine->next;
    }
    return true;
}
