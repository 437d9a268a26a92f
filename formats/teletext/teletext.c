#include "formats/teletext/teletext.h"

#include <stdlib.h>
#include <string.h>

const struct teletext_kind *teletext_kind_for(const char *wish)
{
    static const struct teletext_kind *const KINDS[] = {&page_service, &track_teletext,
                                                        &recorded_teletext, &t42_teletext};
    const struct teletext_kind *const *kind = KINDS;
    while (wish && (*kind)->takes && !(*kind)->takes(wish))
        kind++;
    return *kind;
}

struct teletext *teletext_open(const struct teletext_request *request, struct fault *fault)
{
    const struct teletext_kind *kind = teletext_kind_for(request->wish);
    struct teletext *teletext = calloc(1, kind->bytes);
    if (!teletext) {
        fail_memory(fault);
        return NULL;
    }
    teletext->kind = kind;
    if (!kind->open(teletext, request, fault))
        teletext_close(&teletext);
    return teletext;
}

bool teletext_read(struct teletext *teletext, int64_t frame, teletext_packet *packets,
                   struct fault *fault)
{
    memset(packets, 0, TVENC_MAX_TELETEXT_PACKETS * sizeof *packets);
    return teletext->kind->read(teletext, frame, packets, fault);
}

void teletext_close(struct teletext **teletext)
{
    if (*teletext)
        (*teletext)->kind->release(*teletext);
    free(*teletext);
    *teletext = NULL;
}
