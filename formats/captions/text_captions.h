/* Sends subtitles that are text as CEA-608 captions. */
#ifndef FORMATS_CAPTIONS_TEXT_CAPTIONS_H
#define FORMATS_CAPTIONS_TEXT_CAPTIONS_H

#include "formats/captions/caption_track.h"
#include "formats/subtitles/subtitles.h"

/* Their time 0 lies at `origin` in the playlist, and nothing is sent before that. */
bool text_captions_send(struct caption_track *track, struct subtitles *subtitles, int64_t origin,
                        struct fault *fault);

#endif
