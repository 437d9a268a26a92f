/* The markup of SubRip and WebVTT: tags, entities, and what editors leave of ASS. */
#ifndef FORMATS_SUBTITLES_MARKUP_H
#define FORMATS_SUBTITLES_MARKUP_H

#include <libavutil/bprint.h>

/* Appends `text` as the text of an ASS event. Unknown tags are dropped, and what only looks like
 * markup stays text. */
void markup_to_ass(AVBPrint *ass, const char *text);

#endif
