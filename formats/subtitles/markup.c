#include "formats/subtitles/markup.h"

#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <libavutil/parseutils.h>
#include <stdbool.h>

#include "base/numbers.h"
#include "formats/subtitles/entities.h"
#include "formats/text/unicode.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define WORD_JOINER "\u2060"

enum { LONGEST_TAG = 200 };

/* A line's break is held back until there is more to show. */
struct converter {
    AVBPrint *ass;
    bool has_text, owes_break;
};

static void put_byte(struct converter *converter, char byte)
{
    if (byte == '\n')
        converter->owes_break = converter->has_text;
    if (byte == '\n' || byte == '\r' || (av_isspace(byte) && converter->owes_break))
        return;
    if (converter->owes_break)
        av_bprintf(converter->ass, "\\N");
    converter->owes_break = false;
    converter->has_text |= !av_isspace(byte);
    av_bprintf(converter->ass, "%s%c%s", byte == '{' || byte == '}' ? "\\" : "", byte,
               byte == '\\' ? WORD_JOINER : "");
}

static void put_colour(AVBPrint *ass, const char *tag)
{
    const char *value = av_stristr(tag, "color");
    if (!value)
        return;
    value += strlen("color");
    value += strspn(value, " =\"'");
    uint8_t rgba[4];
    int length = (int)strspn(value, LETTERS DIGITS "#");
    if (av_strncasecmp(value, "random", 6) != 0 && av_parse_color(rgba, value, length, NULL) >= 0)
        av_bprintf(ass, "{\\c&H%02X%02X%02X&}", rgba[2], rgba[1], rgba[0]);
}

/* `tag` is what stands between the brackets, without a first slash. False if it is only text, as
 * in <door slams> or <3. */
static bool put_tag(struct converter *converter, const char *tag, bool closes)
{
    char name[16];
    size_t length = av_isdigit(*tag) ? 0 : strspn(tag, LETTERS DIGITS);
    av_strlcpy(name, tag, FFMIN(length + 1, sizeof name));
    const char *rest = tag + length;
    bool is_time = strchr(tag, ':') && !tag[strspn(tag, DIGITS ":.")];
    bool is_tag =
        length > 0 && (!rest[strspn(rest, " /")] || (*rest == ' ' && strchr(rest, '=')) ||
                       (strchr(" .", *rest) && av_match_name(name, "v,c,i,b,u,lang,font")));
    if (!is_tag)
        return is_time;
    if (av_match_name(name, "i,b,u,s,em,strong"))
        av_bprintf(converter->ass, "{\\%c%d}",
                   !name[1]                   ? av_tolower(*name)
                   : av_tolower(*name) == 'e' ? 'i'
                                              : 'b',
                   !closes);
    else if (av_match_name(name, "br"))
        put_byte(converter, '\n');
    else if (av_match_name(name, "font") && closes)
        av_bprintf(converter->ass, "{\\c}");
    else if (av_match_name(name, "font"))
        put_colour(converter->ass, tag);
    return true;
}

/* Each returns the length of the markup at `text`, or 0 if there is none. */
static size_t take_tag(struct converter *converter, const char *text)
{
    char tag[LONGEST_TAG];
    bool closes = text[1] == '/';
    size_t length = strcspn(text + 1, "<>\n") + 1;
    if (text[length] != '>' || length >= sizeof tag)
        return 0;
    av_strlcpy(tag, text + 1 + closes, length - closes);
    return put_tag(converter, tag, closes) ? length + 1 : 0;
}

/* ASS's own overrides are kept, and MicroDVD's, such as {y:i}, dropped. */
static size_t take_braces(struct converter *converter, const char *text)
{
    size_t length = strcspn(text, "}\n");
    bool is_microdvd = text[1] && strchr("yYcCfFsSpP", text[1]) && text[2] == ':';
    if (text[length] != '}' || (text[1] != '\\' && !is_microdvd))
        return 0;
    if (!is_microdvd)
        av_bprint_append_data(converter->ass, text, (unsigned)length + 1);
    return length + 1;
}

static size_t take_escape(struct converter *converter, const char *text)
{
    if (text[1] != 'N' && text[1] != 'h')
        return 0;
    put_byte(converter, text[1] == 'N' ? '\n' : ' ');
    return 2;
}

static size_t take_entity(struct converter *converter, const char *text)
{
    uint32_t code;
    size_t length = entity_read(text, &code);
    if (!length)
        return 0;
    char bytes[5];
    write_utf8(bytes, code);
    for (const char *byte = bytes; *byte; byte++)
        put_byte(converter, *byte);
    return length;
}

void markup_to_ass(AVBPrint *ass, const char *text)
{
    static const struct {
        char first;
        size_t (*take)(struct converter *converter, const char *text);
    } MARKUP[] = {{'<', take_tag}, {'{', take_braces}, {'\\', take_escape}, {'&', take_entity}};
    struct converter converter = {ass};
    while (*text) {
        size_t length = 0;
        for (int i = 0; i < COUNT_OF(MARKUP); i++)
            length = MARKUP[i].first == *text ? MARKUP[i].take(&converter, text) : length;
        if (!length)
            put_byte(&converter, *text);
        text += length ? length : 1;
    }
}
