/* Lays a subtitle's text out in rows of CEA-608 cells, obeying its markup. */
#ifndef FORMATS_CAPTIONS_CAPTION_LAYOUT_H
#define FORMATS_CAPTIONS_CAPTION_LAYOUT_H

#include "formats/captions/pop_on.h"

enum { MAX_LAID_OUT_ROWS = 16 * CAPTION_ROWS };

/* Starts zeroed. */
struct caption_layout {
    int row_count;
    struct caption_row rows[MAX_LAID_OUT_ROWS];
    bool at_top;
};

/* Adds the text of an ASS event, wrapped between words. `line` is where it stands in a file, or 0.
 * False if the rows run out. */
bool caption_layout_add(struct caption_layout *layout, const char *text, int line,
                        struct lacking_characters *lacking);

#endif
