/* SubRip and WebVTT files. FFmpeg's readers show entities and mistyped times as text, and drop
 * cues in silence. */
#ifndef FORMATS_SUBTITLES_SUBRIP_H
#define FORMATS_SUBTITLES_SUBRIP_H

#include "formats/subtitles/text_cues.h"
#include "system/fault.h"

/* Takes apart `text`, which is as text_file_read() gives it. A cue whose times are wrong costs a
 * warning, unless there is no other. `name` is for the fault. */
bool subrip_read(struct text_cues *cues, char *text, const char *name, struct warnings *warnings,
                 struct fault *fault);

#endif
