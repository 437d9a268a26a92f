/* Unicode text as cells of CEA-608's character set. */
#ifndef FORMATS_CAPTIONS_CAPTION_TEXT_H
#define FORMATS_CAPTIONS_CAPTION_TEXT_H

#include <stdbool.h>
#include <stdint.h>

/* A special character is `code` alone. An extended one is `basic`, which old decoders show, and
 * then `code`, which replaces it. Neither has its parity bits yet. */
struct caption_cell {
    uint8_t basic;
    uint16_t code;
    bool italic;
};

struct lacking_character {
    uint32_t code_point;
    char text[8];
};

enum { MAX_STAND_IN_CELLS = 3 };

/* The cells for the character at *text, which it passes over. Returns their count. If CEA-608 lacks
 * the character, they are the nearest to it, and *lacking is filled in. */
int caption_cells_for(const char **text, struct caption_cell cells[MAX_STAND_IN_CELLS],
                      struct lacking_character *lacking);

#endif
