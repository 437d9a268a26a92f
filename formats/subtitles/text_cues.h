/* Subtitles as text. Whatever their source, they are held as the events of ASS, whose markup can
 * say all that the others' can. */
#ifndef FORMATS_SUBTITLES_TEXT_CUES_H
#define FORMATS_SUBTITLES_TEXT_CUES_H

#include <stdbool.h>

#include "formats/input/ticks.h"

struct text_cue {
    int64_t start, end; /* in ticks; the end is FOREVER until the next cue comes */
    char *event;        /* order, layer, style, name, three margins, effect and text */
    int line;           /* where its text stands in a file; 0 if there is none */
};

/* Starts zeroed. */
struct text_cues {
    struct text_cue *all;
    int count;
};

/* Takes over the cue's event, which may be NULL. Each returns false when memory has run out. */
bool text_cues_add(struct text_cues *cues, struct text_cue cue);

/* The same for text in SubRip's or WebVTT's markup. */
bool text_cues_add_marked_up(struct text_cues *cues, struct text_cue cue, const char *text,
                             bool at_top);

/* Ends the last cues, if they were left open. */
void text_cues_close_at(struct text_cues *cues, int64_t ticks);

/* By start, and then as they came. */
void text_cues_sort(struct text_cues *cues);
void text_cues_release(struct text_cues *cues);

/* The last field of its event. */
const char *text_cue_text(const struct text_cue *cue);

#endif
