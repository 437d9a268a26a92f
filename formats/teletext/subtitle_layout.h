/* Lays subtitles out in boxed rows of double height. */
#ifndef FORMATS_TELETEXT_SUBTITLE_LAYOUT_H
#define FORMATS_TELETEXT_SUBTITLE_LAYOUT_H

#include "formats/subtitles/text_cues.h"
#include "formats/teletext/characters.h"
#include "formats/teletext/packet.h"

enum { MAX_SUBTITLE_ROWS = 11, SUBTITLE_COLUMNS = 35 };

/* Starts zeroed. */
struct subtitle_layout {
    const struct subset *subset;
    bool at_top;
    int row_count;
    uint8_t rows[MAX_SUBTITLE_ROWS][ROW_LENGTH];
};

/* For the cues that show together. False if they had to be cut short. */
bool subtitle_layout_make(struct subtitle_layout *layout, const struct text_cue *const *cues,
                          int count, struct lacking_characters *lacking);

#endif
