#include "formats/captions/caption_text.h"

#include <libavutil/avstring.h>
#include <stdio.h>
#include <string.h>
#include <uchar.h>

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

/* macOS and some editors save a letter and its accent apart. */
static const struct {
    char32_t mark;
    const char32_t *letters, *joined;
} ACCENTS[] = {
    {0x0300, U"aeAEUuIiOo", U"àèÀÈÙùÌìÒò"},
    {0x0301, U"aeiouAEOUI", U"áéíóúÁÉÓÚÍ"},
    {0x0302, U"aeiouAEIOU", U"âêîôûÂÊÎÔÛ"},
    {0x0303, U"NnAaOo", U"ÑñÃãÕõ"},
    {0x0308, U"UuEeIiAaOo", U"ÜüËëÏïÄäÖö"},
    {0x030A, U"Aa", U"Åå"},
    {0x0327, U"cC", U"çÇ"},
};

static const struct {
    const char32_t *characters;
    const char *text;
} STAND_INS[] = {
    {U"…", "..."}, {U"‐‑‒–―−", "-"}, {U"`´‚′", "'"}, {U"„″", "\""}, {U"♫♬♩", "♪"}, {U"×", "x"},
    {U"œ", "oe"}, {U"Œ", "OE"}, {U"æ", "ae"}, {U"Æ", "AE"}, {U"€", "EUR"}, {U"ýÿ", "y"},
};
/* clang-format on */

static int place_in(const char32_t *characters, char32_t character)
{
    for (int i = 0; characters[i]; i++)
        if (characters[i] == character)
            return i;
    return -1;
}

static char32_t next_code_point(const char **text)
{
    const uint8_t *at = (const uint8_t *)*text, *end = at + strnlen(*text, 4);
    int32_t code = 0;
    bool valid = av_utf8_decode(&code, &at, end, 0) >= 0;
    *text = (const char *)at;
    return valid ? (char32_t)code : U'\uFFFD';
}

static char32_t next_character(const char **text)
{
    char32_t character = next_code_point(text);
    const char *after = *text;
    char32_t mark = next_code_point(&after);
    for (int i = 0; i < COUNT_OF(ACCENTS); i++) {
        int place = ACCENTS[i].mark == mark ? place_in(ACCENTS[i].letters, character) : -1;
        if (place >= 0) {
            *text = after;
            return ACCENTS[i].joined[place];
        }
    }
    return character;
}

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

/* Marks of direction, joiners and soft hyphens, which have no shape to lose. */
static bool is_invisible(char32_t character)
{
    return place_in(U"\u00AD\u061C\uFE0F\uFEFF", character) >= 0 ||
           (character >= 0x200B && character <= 0x200F) ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2060 && character <= 0x2069);
}

static const char *stand_in_for(char32_t character)
{
    bool takes_no_room = character < ' ' || (character >= 0x300 && character < 0x370);
    for (int i = 0; i < COUNT_OF(STAND_INS); i++)
        if (place_in(STAND_INS[i].characters, character) >= 0)
            return STAND_INS[i].text;
    return takes_no_room ? "" : "?";
}

int caption_cells_for(const char **text, struct caption_cell cells[MAX_STAND_IN_CELLS],
                      struct lacking_character *lacking)
{
    const char *start = *text;
    char32_t character = next_character(text);
    if (is_invisible(character))
        return 0;
    if (find_cell(character, cells))
        return 1;
    lacking->code_point = character;
    snprintf(lacking->text, sizeof lacking->text, "%.*s", (int)(*text - start), start);
    int count = 0;
    for (const char *stand_in = stand_in_for(character); *stand_in;)
        count += find_cell(next_code_point(&stand_in), &cells[count]);
    return count;
}
