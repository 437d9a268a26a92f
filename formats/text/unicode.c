#include "formats/text/unicode.h"

#include <libavutil/avstring.h>
#include <string.h>

#include "base/numbers.h"

/* clang-format off */
/* macOS and some editors save a letter and its accent apart. */
static const struct {
    char32_t mark;
    const char32_t *letters, *joined;
} ACCENTS[] = {
    {0x0300, U"aeAEUuIiOo", U"àèÀÈÙùÌìÒò"},
    {0x0301, U"aeiouAEOUIycnszS", U"áéíóúÁÉÓÚÍýćńśźŚ"},
    {0x0302, U"aeiouAEIOU", U"âêîôûÂÊÎÔÛ"},
    {0x0303, U"NnAaOo", U"ÑñÃãÕõ"},
    {0x0308, U"UuEeIiAaOo", U"ÜüËëÏïÄäÖö"},
    {0x030A, U"Aau", U"Ååů"},
    {0x030C, U"cersztCERSZ", U"čěřšžťČĚŘŠŽ"},
    {0x0327, U"cC", U"çÇ"},
    {0x0307, U"zZ", U"żŻ"},
    {0x0328, U"ae", U"ąę"},
};

static const struct {
    const char32_t *characters;
    const char32_t *text;
} STAND_INS[] = {
    {U"…", U"..."}, {U"‐‑‒–—―−_~", U"-"}, {U"`´‚′‘’", U"'"}, {U"„″“”«»", U"\""}, {U"♫♬♩", U"♪"},
    {U"♪", U"#"}, {U"×", U"x"}, {U"œ", U"oe"}, {U"Œ", U"OE"}, {U"æ", U"ae"}, {U"Æ", U"AE"},
    {U"ß", U"ss"}, {U"€", U"EUR"}, {U"[{", U"("}, {U"]}", U")"}, {U"\\|", U"/"}, {U"\t\u00A0", U" "},
};

static const char32_t
    ACCENTED[] = U"ÀÁÂÃÄÅĄĂÇĆČĎĐÈÉÊËĘĚĞÌÍÎÏİŁĽÑŃŇÒÓÔÕÖØŐŘŚŠŞȘŤŢȚÙÚÛÜŮŰÝŸŹŻŽ"
                 U"àáâãäåąăçćčďđèéêëęěğìíîïıłľñńňòóôõöøőřśšşșťţțùúûüůűýÿźżž",
    PLAIN[] =    U"AAAAAAAACCCDDEEEEEEGIIIIILLNNNOOOOOOORSSSSTTTUUUUUUYYZZZ"
                 U"aaaaaaaacccddeeeeeegiiiiillnnnooooooorsssstttuuuuuuyyzzz";
/* clang-format on */

int place_in(const char32_t *characters, char32_t character)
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

char32_t next_character(const char **text)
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

bool is_invisible(char32_t character)
{
    return place_in(U"\u00AD\u061C\uFE0F\uFEFF", character) >= 0 ||
           (character >= 0x200B && character <= 0x200F) ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2060 && character <= 0x2069);
}

struct stand_in stand_in_for(char32_t character)
{
    struct stand_in stand_in = {{0}};
    for (int i = 0; i < COUNT_OF(STAND_INS); i++) {
        if (place_in(STAND_INS[i].characters, character) < 0)
            continue;
        for (int c = 0; STAND_INS[i].text[c]; c++)
            stand_in.characters[c] = STAND_INS[i].text[c];
        return stand_in;
    }
    int place = place_in(ACCENTED, character);
    bool takes_no_room = character < ' ' || (character >= 0x300 && character < 0x370);
    return (struct stand_in){{place >= 0 ? PLAIN[place] : takes_no_room ? 0 : '?'}};
}

void note_lacking(struct lacking_characters *lacking, char32_t character, int line)
{
    for (int i = 0; i < lacking->count; i++)
        if (lacking->characters[i] == character)
            return;
    if (lacking->count == 0)
        lacking->first_line = line;
    if (lacking->count < MAX_LACKING)
        lacking->characters[lacking->count++] = character;
    else
        lacking->has_more = true;
}

void write_utf8(char text[5], char32_t character)
{
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    text[0] = (char)((more ? 0xFF80U >> more : 0) | character >> 6 * more);
    for (int i = 1; i <= more; i++)
        text[i] = (char)(0x80 | (character >> 6 * (more - i) & 0x3F));
    text[more + 1] = '\0';
}

void warn_of_lacking(const struct lacking_characters *lacking, const char *set,
                     struct warnings *warnings)
{
    char list[MAX_LACKING * 20 + 40] = "";
    for (int i = 0; i < lacking->count; i++) {
        char text[5];
        write_utf8(text, lacking->characters[i]);
        av_strlcatf(list, sizeof list, "%s%s (U+%04X)", i ? ", " : "", text,
                    lacking->characters[i]);
    }
    av_strlcat(list, lacking->has_more ? " and more" : "", sizeof list);
    if (lacking->first_line)
        av_strlcatf(list, sizeof list, ", first on line %d", lacking->first_line);
    if (lacking->count)
        warn_later(warnings, "%s lacks %s; the nearest character or ? is sent", set, list);
}
