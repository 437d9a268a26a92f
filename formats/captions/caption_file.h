/* Captions from a file: SCC, or any subtitles that are text, told apart by their content. */
#ifndef FORMATS_CAPTIONS_CAPTION_FILE_H
#define FORMATS_CAPTIONS_CAPTION_FILE_H

#include "formats/captions/caption_track.h"
#include "system/fault.h"

bool caption_file_load(struct caption_track *track, const char *path, struct fault *fault);

/* Each takes apart `text`, which is as text_file_read() gives it. */
bool caption_text_load(struct caption_track *track, char *text, const char *name,
                       struct fault *fault);
bool scc_load(struct caption_track *track, char *text, const char *name, struct fault *fault);

#define SCC_TITLE "Scenarist_SCC"

#endif
