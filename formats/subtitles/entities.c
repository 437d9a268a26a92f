#include "formats/subtitles/entities.h"

#include <libavutil/avstring.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

/* From U+00A0 on. */
static const char LATIN_1[] =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
    "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "
    "Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute "
    "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide "
    "oslash ugrave uacute ucirc uuml yacute thorn yuml ";

static const struct {
    const char *name;
    uint32_t code_point;
} OTHERS[] = {{"amp", 0x26},      {"lt", 0x3C},      {"gt", 0x3E},      {"quot", 0x22},
              {"apos", 0x27},     {"OElig", 0x152},  {"oelig", 0x153},  {"zwnj", 0x200C},
              {"zwj", 0x200D},    {"lrm", 0x200E},   {"rlm", 0x200F},   {"ndash", 0x2013},
              {"mdash", 0x2014},  {"lsquo", 0x2018}, {"rsquo", 0x2019}, {"sbquo", 0x201A},
              {"ldquo", 0x201C},  {"rdquo", 0x201D}, {"bdquo", 0x201E}, {"bull", 0x2022},
              {"hellip", 0x2026}, {"euro", 0x20AC},  {"trade", 0x2122}};

/* Each is 0 for no character. */
static uint32_t character_named(const char *name)
{
    uint32_t code_point = 0xA0;
    for (const char *at = LATIN_1, *after; *at; at = strchr(at, ' ') + 1, code_point++)
        if (av_strstart(at, name, &after) && *after == ' ')
            return code_point;
    for (int i = 0; i < COUNT_OF(OTHERS); i++)
        if (strcmp(OTHERS[i].name, name) == 0)
            return OTHERS[i].code_point;
    return 0;
}

static uint32_t character_numbered(const char *number)
{
    bool is_hexadecimal = av_tolower(*number) == 'x';
    char *end;
    unsigned long value = strtoul(number + is_hexadecimal, &end, is_hexadecimal ? 16 : 10);
    bool is_surrogate = value >= 0xD800 && value <= 0xDFFF;
    return *end || value > 0x10FFFF || is_surrogate ? 0 : (uint32_t)value;
}

size_t entity_read(const char *text, uint32_t *code_point)
{
    char name[12];
    size_t length = strcspn(text, "; \n");
    if (text[length] != ';' || length < 3 || length > sizeof name)
        return 0;
    av_strlcpy(name, text + 1, length);
    *code_point = *name == '#' ? character_numbered(name + 1) : character_named(name);
    return *code_point ? length + 1 : 0;
}
