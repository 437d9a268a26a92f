/* Sends rows of text as CEA-608 pop-on captions: each is loaded out of sight, in time to appear at
 * its first frame. */
#ifndef FORMATS_CAPTIONS_POP_ON_H
#define FORMATS_CAPTIONS_POP_ON_H

#include "formats/captions/caption_text.h"
#include "formats/captions/caption_track.h"

enum { CAPTION_COLUMNS = 32, CAPTION_ROWS = 4 };

struct caption_row {
    int length;
    struct caption_cell cells[CAPTION_COLUMNS];
};

struct caption {
    const struct caption_row *rows;
    int row_count; /* 1 to CAPTION_ROWS */
    bool at_top;
    int64_t first_frame, end_frame;
};

/* Starts zeroed, but for the track. */
struct pop_on_writer {
    struct caption_track *track;
    bool is_showing, out_of_memory;
    int64_t next_frame; /* that has no word yet */
    int64_t erase_frame;
    int64_t worst_delay_frames;
};

/* Captions come in order of their first frames. One that would overlap the next ends there. */
void pop_on_write(struct pop_on_writer *writer, const struct caption *caption);
void pop_on_finish(struct pop_on_writer *writer);

#endif
