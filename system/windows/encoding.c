/* Windows converts by way of UTF-16. */
#include <stdint.h>
#include <stdlib.h>
#include <windows.h>

#include "system/encoding.h"

static const struct form {
    UINT code_page; /* 0 for one of whole numbers */
    int unit_bytes;
    bool is_big_endian;
} FORMS[] = {
    [ENCODING_UTF8] = {CP_UTF8},    [ENCODING_WINDOWS_1252] = {1252},
    [ENCODING_MAC_ROMAN] = {10000}, [ENCODING_LATIN1] = {0, 1},
    [ENCODING_UTF16LE] = {0, 2},    [ENCODING_UTF16BE] = {0, 2, true},
    [ENCODING_UTF32LE] = {0, 4},    [ENCODING_UTF32BE] = {0, 4, true},
};

/* Returns the count; 0 on failure. */
static int widen_units(wchar_t *wide, struct form form, const uint8_t *bytes, int size)
{
    int count = 0;
    for (int at = 0; at + form.unit_bytes <= size; at += form.unit_bytes) {
        uint32_t code = 0;
        for (int i = 0; i < form.unit_bytes; i++)
            code = code << 8 | bytes[at + (form.is_big_endian ? i : form.unit_bytes - 1 - i)];
        if (code > 0x10FFFF)
            return 0;
        if (code > 0xFFFF)
            wide[count++] = (wchar_t)(0xD800 | (code - 0x10000) >> 10);
        wide[count++] = (wchar_t)(code > 0xFFFF ? 0xDC00 | (code & 0x3FF) : code);
    }
    return size % form.unit_bytes ? 0 : count;
}

ptrdiff_t convert_to_utf8(char *text, enum encoding encoding, char *bytes, size_t size)
{
    if (size == 0)
        return 0;
    wchar_t *wide = size < INT_MAX / MAX_UTF8_GROWTH ? calloc(size, sizeof *wide) : NULL;
    if (!wide)
        return -1;
    struct form form = FORMS[encoding];
    int count = form.code_page ? MultiByteToWideChar(form.code_page, MB_ERR_INVALID_CHARS, bytes,
                                                     (int)size, wide, (int)size)
                               : widen_units(wide, form, (const uint8_t *)bytes, (int)size);
    int length = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, count, text,
                                     MAX_UTF8_GROWTH * (int)size, NULL, NULL);
    free(wide);
    return length > 0 ? length : -1;
}
