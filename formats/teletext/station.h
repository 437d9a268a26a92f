/* What a service says of itself: the top row of its pages, and packet 8/30. */
#ifndef FORMATS_TELETEXT_STATION_H
#define FORMATS_TELETEXT_STATION_H

#include "formats/teletext/teletext.h"

enum { STATUS_LENGTH = 20 };

struct station_identity {
    uint8_t name[STATUS_LENGTH];
    struct wall_time clock;
    int first_page;
    int64_t vps_label;
};

struct station_identity station_identity_of(const struct teletext_request *request, int first_page);

/* Each is for so many seconds after frame 0. */
void write_header_text(uint8_t text[HEADER_LENGTH], const struct station_identity *station,
                       int page_number, int64_t seconds);
void make_time_packet(teletext_packet packet, const struct station_identity *station,
                      int64_t seconds);

void make_label_packet(teletext_packet packet, const struct station_identity *station);

#endif
