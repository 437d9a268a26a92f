#include "formats/text/text_file.h"

#include <libavutil/avstring.h>
#include <stdlib.h>
#include <string.h>

#include "system/encoding.h"
#include "system/input_stream.h"

#define MAX_BYTES (4 << 20)

static bool read_bytes(const char *path, char *bytes, size_t *size, struct fault *fault)
{
    struct input_stream input;
    bool read = input_stream_open(&input, path, "a text file", fault);
    *size = read ? input_stream_read(&input, bytes, MAX_BYTES) : 0;
    read = read && input_stream_check(&input, path, fault);
    input_stream_close(&input);
    return read && (*size < MAX_BYTES ||
                    fail(fault, "%s: is over %d MiB, too large for text", path, MAX_BYTES >> 20));
}

/* By the byte-order mark, or by where the zeros of a first plain character are. */
static enum encoding likeliest_encoding(const char *bytes, size_t size)
{
    if (size >= 4 && (memcmp(bytes, "\xFF\xFE\0", 4) == 0 || memcmp(bytes, "\0\0\xFE\xFF", 4) == 0))
        return bytes[0] ? ENCODING_UTF32LE : ENCODING_UTF32BE;
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1])))
        return ENCODING_UTF16LE;
    return size >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1]))
               ? ENCODING_UTF16BE
               : ENCODING_UTF8;
}

/* False unless all of it is text in that encoding. */
static bool convert(char *text, enum encoding encoding, char *bytes, size_t size)
{
    ptrdiff_t length = convert_to_utf8(text, encoding, bytes, size);
    if (length >= 0)
        text[length] = '\0';
    return length >= 0 && strlen(text) == (size_t)length;
}

/* Copies UTF-8, with U+FFFD for each stray byte. False if those outnumber the longer characters. */
static bool mend_utf8(char *text, const char *bytes, size_t size)
{
    ptrdiff_t good_less_stray = 0;
    for (const uint8_t *at = (const uint8_t *)bytes, *end = at + size, *next; at < end; at = next) {
        int32_t code;
        next = at;
        bool is_good = av_utf8_decode(&code, &next, end, 0) >= 0;
        next = is_good ? next : at + 1;
        good_less_stray += is_good ? code >= 0x80 : -1;
        text = is_good ? mempcpy(text, at, (size_t)(next - at)) : stpcpy(text, "\uFFFD");
    }
    *text = '\0';
    return good_less_stray > 0 && !memchr(bytes, 0, size);
}

/* What is not Unicode comes from Windows, or, with its old line ends, from a Mac. */
static bool to_utf8(char *text, char *bytes, size_t size)
{
    enum encoding encoding = likeliest_encoding(bytes, size);
    if (convert(text, encoding, bytes, size))
        return true;
    bool is_mac = memchr(bytes, '\r', size) && !memchr(bytes, '\n', size);
    return encoding == ENCODING_UTF8 &&
           (mend_utf8(text, bytes, size) ||
            convert(text, is_mac ? ENCODING_MAC_ROMAN : ENCODING_WINDOWS_1252, bytes, size) ||
            convert(text, ENCODING_LATIN1, bytes, size));
}

static void tidy(char *text, bool keeps_spaces)
{
    static const struct {
        const char *saved, *plain;
    } FORMS[] = {{"\xC2\xA0", " "},    {"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"},
                 {"\xEF\xBB\xBF", ""}, {"\x1A", ""},     {NULL}};
    char *out = text;
    for (const char *at = text; *at;) {
        int form = keeps_spaces ? 1 : 0;
        while (FORMS[form].saved && strncmp(at, FORMS[form].saved, strlen(FORMS[form].saved)) != 0)
            form++;
        const char *kept = FORMS[form].saved ? FORMS[form].plain : at;
        at += FORMS[form].saved ? strlen(FORMS[form].saved) : 1;
        if (*kept)
            *out++ = *kept;
    }
    *out = '\0';
}

static char *text_of_bytes(char *bytes, size_t size, const char *name, bool keeps_spaces,
                           struct fault *fault)
{
    char *text = malloc(MAX_UTF8_GROWTH * size + 1);
    if (text && to_utf8(text, bytes, size)) {
        tidy(text, keeps_spaces);
        return text;
    }
    if (text)
        fail(fault, "%s: is not text in UTF-8, UTF-16 or Windows-1252", name);
    fail_memory(fault); /* unless there is a cause already */
    free(text);
    return NULL;
}

char *text_from_bytes(char *bytes, size_t size, const char *name, struct fault *fault)
{
    return text_of_bytes(bytes, size, name, false, fault);
}

char *text_file_read_bytes(const char *path, size_t *size, struct fault *fault)
{
    char *bytes = malloc(MAX_BYTES);
    if (bytes ? read_bytes(path, bytes, size, fault) : fail_memory(fault)) {
        bytes[*size] = '\0';
        return bytes;
    }
    free(bytes);
    return NULL;
}

bool text_is_wide(const char *bytes, size_t size)
{
    return likeliest_encoding(bytes, size) != ENCODING_UTF8;
}

static char *read_text(const char *path, bool keeps_spaces, struct fault *fault)
{
    size_t size;
    char *bytes = text_file_read_bytes(path, &size, fault),
         *text = bytes ? text_of_bytes(bytes, size, path, keeps_spaces, fault) : NULL;
    free(bytes);
    return text;
}

char *text_file_read(const char *path, struct fault *fault)
{
    return read_text(path, false, fault);
}

char *text_file_read_names(const char *path, struct fault *fault)
{
    return read_text(path, true, fault);
}
