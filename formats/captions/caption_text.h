/* Unicode text as cells of CEA-608's character set. */
#ifndef FORMATS_CAPTIONS_CAPTION_TEXT_H
#define FORMATS_CAPTIONS_CAPTION_TEXT_H

#include "formats/text/unicode.h"

/* A special character is `code` alone. An extended one is `basic`, which old decoders show, and
 * then `code`, which replaces it. Neither has its parity bits yet. */
struct caption_cell {
    uint8_t basic;
    uint16_t code;
    bool italic;
};

/* Returns their count. If CEA-608 lacks the character, they are the nearest to it. */
int caption_cells_for(char32_t character, struct caption_cell cells[LONGEST_STAND_IN],
                      bool *is_exact);

#endif
