#include "formats/captions/caption_text.h"

#include "base/numbers.h"

/* clang-format off */
/* From code 20h. It is ASCII, but for ten letters and signs. */
static const char32_t BASIC[] =
    U" !\"#$%&'()á+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[é]íó"
    U"úabcdefghijklmnopqrstuvwxyzç÷Ññ█";

static const struct {
    uint16_t first_code;
    const char32_t *characters;
    const char *basics; /* what stands in for each; NULL if it needs nothing */
} SETS[] = {
    {0x1130, U"®°½¿™¢£♪à\u00A0èâêîôû", NULL},
    {0x1220, U"ÁÉÓÚÜü‘¡*'—©℠•“”ÀÂÇÈÊËëÎÏïÔÙùÛ«»", "AEOUUu'!.'-cs.\"\"AACEEEeIIiOUuU\"\""},
    {0x1320, U"ÃãÍÌìÒòÕõ{}\\^_|~ÄäÖöß¥¤¦ÅåØø┌┐└┘", "AaIIiOoOo[]//-!-AaOosYC!AaOo++++"},
};

/* clang-format on */

static bool find_cell(char32_t character, struct caption_cell *cell)
{
    /* Decoders draw the apostrophe curled. */
    int place = place_in(BASIC, character == U'’' ? '\'' : character == '\t' ? ' ' : character);
    *cell = (struct caption_cell){(uint8_t)(' ' + place)};
    for (int set = 0; set < COUNT_OF(SETS) && place < 0; set++) {
        place = place_in(SETS[set].characters, character);
        if (place >= 0)
            *cell = (struct caption_cell){SETS[set].basics ? (uint8_t)SETS[set].basics[place] : 0,
                                          (uint16_t)(SETS[set].first_code + place)};
    }
    return place >= 0;
}

int caption_cells_for(char32_t character, struct caption_cell cells[LONGEST_STAND_IN],
                      bool *is_exact)
{
    *is_exact = find_cell(character, cells);
    if (*is_exact)
        return 1;
    struct stand_in stand_in = stand_in_for(character);
    int count = 0;
    for (const char32_t *at = stand_in.characters; *at; at++)
        count += find_cell(*at, &cells[count]);
    return count;
}
