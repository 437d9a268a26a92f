/* Teletext's Latin letters: ASCII, but for 13 places that each language fills. */
#ifndef FORMATS_TELETEXT_CHARACTERS_H
#define FORMATS_TELETEXT_CHARACTERS_H

#include "formats/text/unicode.h"

struct subset {
    int region;
    unsigned control; /* the page's bits that choose it */
    const char32_t *characters;
};

/* English if there is none such. */
const struct subset *subset_of(int region, unsigned control);

/* The first that lacks the fewest of the characters. Zeros among them are passed over. */
const struct subset *best_subset(const char32_t *characters, int count);

/* -1 if it lacks the character. */
int subset_code(const struct subset *subset, char32_t character);

/* The same, or the codes of the nearest text. Returns their count. */
int subset_codes(const struct subset *subset, char32_t character, uint8_t codes[LONGEST_STAND_IN],
                 struct lacking_characters *lacking, int line);

#endif
