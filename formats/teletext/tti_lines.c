#include "formats/teletext/tti_lines.h"

#include <libavutil/avstring.h>
#include <stdlib.h>
#include <string.h>

#include "formats/text/text_file.h"

enum { ESCAPE = 0x1B };

static bool is_utf8(const char *bytes, const char *end)
{
    int32_t code;
    for (const uint8_t *at = (const uint8_t *)bytes; at < (const uint8_t *)end;)
        if (av_utf8_decode(&code, &at, (const uint8_t *)end, 0) < 0)
            return false;
    return true;
}

bool tti_lines_open(struct tti_lines *lines, const char *path, struct fault *fault)
{
    size_t size;
    lines->bytes = text_file_read_bytes(path, &size, fault);
    if (lines->bytes && text_is_wide(lines->bytes, size)) {
        char *wide = lines->bytes;
        lines->bytes = text_from_bytes(wide, size, path, fault);
        size = lines->bytes ? strlen(lines->bytes) : 0;
        free(wide);
    }
    if (!lines->bytes)
        return false;
    lines->at = lines->bytes;
    lines->end = lines->bytes + size;
    while (strncmp(lines->at, "\uFEFF", 3) == 0)
        lines->at += 3;
    lines->is_unicode = is_utf8(lines->at, lines->end);
    lines->line_end = memchr(lines->bytes, '\n', size) ? '\n' : '\r';
    return true;
}

void tti_lines_release(struct tti_lines *lines)
{
    free(lines->bytes);
}

static char32_t next_value(struct tti_lines *lines, const char *end)
{
    if (*lines->at == ESCAPE && lines->at + 1 < end) {
        lines->at += 2;
        return (char32_t)lines->at[-1] & 0x3F;
    }
    char32_t value =
        lines->is_unicode && *lines->at ? next_character(&lines->at) : (uint8_t)*lines->at++;
    return value >= 0x80 && value <= 0xA0 ? value & 0x7F : value;
}

int tti_lines_next(struct tti_lines *lines, char32_t line[MAX_TTI_LINE])
{
    if (lines->at >= lines->end)
        return -1;
    const char *end = memchr(lines->at, lines->line_end, (size_t)(lines->end - lines->at)),
               *next = end ? end + 1 : lines->end;
    end = end ? end : lines->end;
    while (end > lines->at && (end[-1] == '\r' || (end == lines->end && end[-1] == 0x1A)))
        end--;
    int length = 0;
    while (lines->at < end && length < MAX_TTI_LINE) {
        line[length] = next_value(lines, end);
        length += !lines->is_unicode || !is_invisible(line[length]);
    }
    lines->at = next;
    lines->number++;
    return length;
}
