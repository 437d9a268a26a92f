#include "formats/text_file.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_BYTES (4 << 20)

static bool read_bytes(const char *path, char *bytes, size_t *size, struct fault *fault)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        return fail_errno(fault, path, "open");
    *size = fread(bytes, 1, MAX_BYTES, file);
    bool read = !ferror(file) || fail_errno(fault, path, "read");
    if (file != stdin)
        fclose(file);
    return read && (*size < MAX_BYTES ||
                    fail(fault, "%s: is over %d MiB, too large for text", path, MAX_BYTES >> 20));
}

/* By the byte-order mark, or by where the zeros of a first plain character are. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    return size >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1])) ? "UTF-16BE"
                                                                                       : NULL;
}

static bool to_utf8(char *text, char *bytes, size_t *size)
{
    const char *encoding = wide_encoding(bytes, *size);
    if (!encoding) {
        memcpy(text, bytes, *size);
        return true;
    }
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t room = 2 * *size, left = *size;
    char *end = text;
    bool whole = iconv(converter, &bytes, &left, &end, &room) != (size_t)-1;
    iconv_close(converter);
    *size = (size_t)(end - text);
    return whole;
}

static void tidy(char *text)
{
    static const struct {
        const char *saved, *plain;
    } FORMS[] = {{"\r\r\n", "\n"},  {"\r\n", "\n"}, {"\r", "\n"}, {"\xEF\xBB\xBF", ""},
                 {"\xC2\xA0", " "}, {"\x1A", ""},   {NULL}};
    char *out = text;
    for (const char *at = text; *at;) {
        int form = 0;
        while (FORMS[form].saved && strncmp(at, FORMS[form].saved, strlen(FORMS[form].saved)) != 0)
            form++;
        const char *kept = FORMS[form].saved ? FORMS[form].plain : at;
        at += FORMS[form].saved ? strlen(FORMS[form].saved) : 1;
        if (*kept)
            *out++ = *kept;
    }
    *out = '\0';
}

char *text_file_read(const char *path, struct fault *fault)
{
    char *bytes = malloc(MAX_BYTES), *text = NULL;
    size_t size = 0;
    if (bytes && read_bytes(path, bytes, &size, fault))
        text = calloc(2 * size + 1, 1);
    bool is_text = text && to_utf8(text, bytes, &size) && strlen(text) == size;
    free(bytes);
    if (is_text) {
        tidy(text);
        return text;
    }
    if (text)
        fail(fault, "%s: is not text in UTF-8 or UTF-16", path);
    fail_memory(fault); /* unless there is a cause already */
    free(text);
    return NULL;
}
