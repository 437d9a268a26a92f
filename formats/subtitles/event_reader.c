#include "formats/subtitles/event_reader.h"

#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <string.h>

static void obey(struct event_reader *reader, const char *override)
{
    char name[16];
    av_strlcpy(name, override, FFMIN(strcspn(override, " }\\") + 1, sizeof name));
    if (av_match_name(name, "i,i0,i1,r"))
        reader->italic = name[1] == '1';
    if (av_match_name(name, "c,1c,r"))
        reader->colour = WHITE_TEXT;
    const char *digits;
    if (av_stristart(name + (*name == '1'), "c&H", &digits))
        reader->colour = (unsigned)strtoul(digits, NULL, 16);
    if (name[0] == 'p' && av_isdigit(name[1]))
        reader->is_drawing = name[1] != '0';
    reader->at_top |= av_match_name(name, "an7,an8,an9,a5,a6,a7");
}

/* Such as {\i1\an8}. */
static void take_overrides(struct event_reader *reader)
{
    for (const char *end; *reader->text == '{' && (end = strchr(reader->text, '}'));
         reader->text = end + 1)
        for (const char *at = reader->text; (at = memchr(at, '\\', (size_t)(end - at))); at++)
            obey(reader, at + 1);
}

char32_t event_reader_next(struct event_reader *reader)
{
    for (take_overrides(reader); *reader->text; take_overrides(reader)) {
        int escaped = *reader->text == '\\' ? reader->text[1] : 0;
        if (escaped && strchr("Nnh", escaped)) {
            reader->text += 2;
            reader->line += reader->line && escaped == 'N';
            return escaped == 'N' ? '\n' : ' ';
        }
        reader->text += escaped == '{' || escaped == '}';
        char32_t character = next_character(&reader->text);
        if (!reader->is_drawing && !is_invisible(character))
            return character;
    }
    return 0;
}
