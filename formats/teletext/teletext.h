/* Anything that yields teletext packets, a frame's worth at a time. Each kind has a file, and a
 * row in the table of teletext.c. */
#ifndef FORMATS_TELETEXT_TELETEXT_H
#define FORMATS_TELETEXT_TELETEXT_H

#include "formats/teletext/packet.h"
#include "system/fault.h"

/* What a clock shows at frame 0. */
struct wall_time {
    int64_t unix_seconds;
    int minutes_east; /* of UTC */
};

struct teletext_request {
    const char *wish; /* a file, a folder or a track; may be NULL if there are subtitles */
    const tvenc_info *screen;
    int64_t start_ticks; /* the time in the playlist of frame 0 */

    /* For a service that is made here. */
    const char *station; /* NULL for our own name */
    struct wall_time clock;
    bool has_subtitles;
};

struct teletext {
    const struct teletext_kind *kind;
    /* Where the inputs put what it takes from them; each may be NULL. */
    struct packet_timetable *timetable;
    struct subtitle_pages *subtitles;
};

struct teletext_kind {
    size_t bytes; /* of its own structure, which begins with a teletext and is zeroed */
    bool (*takes)(const char *wish); /* NULL in the last kind, which takes all that is left */
    bool (*open)(struct teletext *teletext, const struct teletext_request *request,
                 struct fault *fault);
    /* Frames are asked for in rising order. The packets come zeroed, for blank lines. */
    bool (*read)(struct teletext *teletext, int64_t frame, teletext_packet *packets,
                 struct fault *fault);
    void (*release)(struct teletext *teletext);
};

extern const struct teletext_kind page_service, track_teletext, recorded_teletext, t42_teletext;

const struct teletext_kind *teletext_kind_for(const char *wish);

/* What the request points to must outlive it. NULL on failure. */
struct teletext *teletext_open(const struct teletext_request *request, struct fault *fault);
/* There is room for TVENC_MAX_TELETEXT_PACKETS. */
bool teletext_read(struct teletext *teletext, int64_t frame, teletext_packet *packets,
                   struct fault *fault);
void teletext_close(struct teletext **teletext);

#endif
