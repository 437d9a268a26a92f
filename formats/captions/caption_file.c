#include "formats/captions/caption_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/text/text_file.h"
#include "system/names.h"

bool caption_text_load(struct caption_track *track, char *text, const char *name,
                       struct fault *fault)
{
    const char *start = text + strspn(text, " \t\n");
    if (!*start)
        return fail(fault, "%s: holds no captions", name);
    track->always_on = true;
    bool is_scc = strncasecmp(start, SCC_TITLE, strlen(SCC_TITLE)) == 0 ||
                  (name_has_extension(name, ".scc") && !strstr(start, "-->"));
    return (is_scc ? scc_load : subrip_load)(track, text, name, fault);
}

bool caption_file_load(struct caption_track *track, const char *path, struct fault *fault)
{
    char *text = text_file_read(path, fault);
    bool loaded = text && caption_text_load(track, text, path, fault);
    free(text);
    return loaded;
}
