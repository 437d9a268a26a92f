/* One magazine of a service, which sends its pages round and round. */
#ifndef FORMATS_TELETEXT_MAGAZINE_H
#define FORMATS_TELETEXT_MAGAZINE_H

#include "formats/teletext/page.h"
#include "formats/teletext/station.h"

/* The subpages under one number. */
struct carousel {
    const struct teletext_page *subpages;
    int count, shown;
    int64_t since; /* the second or the round at which that came on; -1 before the first */
};

struct moment {
    int64_t field, seconds; /* since frame 0 */
};

/* Starts zeroed, but for the first four. */
struct magazine {
    const struct station_identity *station;
    int number;
    struct carousel *carousels;
    int count;

    int next; /* of the carousels; their count stands for the header that ends a round */
    int64_t rounds;
    const struct teletext_page *page, *urgent; /* each may be NULL */
    bool is_urgent;
    int step;
    int64_t free_field; /* the first in which it may send again */
    uint8_t header[HEADER_LENGTH];
};

/* Sends the page next, and then starts again the one that it cut short. */
void magazine_interrupt(struct magazine *magazine, const struct teletext_page *page);

/* False if it has nothing to send now. */
bool magazine_send(struct magazine *magazine, struct moment now, teletext_packet packet);

#endif
