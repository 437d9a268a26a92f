#include "formats/captions/caption_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/captions/text_captions.h"
#include "formats/subtitles/subtitle_file.h"
#include "system/names.h"

static bool load_subtitles(struct caption_track *track, char *text, const char *name,
                           struct fault *fault)
{
    struct subtitles *subtitles = subtitles_of_text(text, name, fault);
    bool is_sent = subtitles && text_captions_send(track, subtitles, 0, fault);
    if (is_sent)
        subtitles_warn(subtitles);
    subtitles_drop(&subtitles);
    return is_sent;
}

bool caption_text_load(struct caption_track *track, char *text, const char *name,
                       struct fault *fault)
{
    const char *start = text + strspn(text, " \t\n");
    if (!*start)
        return fail(fault, "%s: holds no captions", name);
    track->always_on = true;
    bool is_scc = strncasecmp(start, SCC_TITLE, strlen(SCC_TITLE)) == 0 ||
                  (name_has_extension(name, ".scc") && !strstr(start, "-->"));
    return (is_scc ? scc_load : load_subtitles)(track, text, name, fault);
}

bool caption_file_load(struct caption_track *track, const char *path, struct fault *fault)
{
    char *text = subtitle_text_read(path, fault);
    bool loaded = fault->kind == FAULT_NONE &&
                  (text ? caption_text_load : load_subtitles)(track, text, path, fault);
    free(text);
    return loaded;
}
