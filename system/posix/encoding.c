#include <iconv.h>
#include <stdint.h>

#include "system/encoding.h"

ptrdiff_t convert_to_utf8(char *text, enum encoding encoding, char *bytes, size_t size)
{
    static const char *const NAMES[] = {
        [ENCODING_UTF8] = "UTF-8",          [ENCODING_UTF16LE] = "UTF-16LE",
        [ENCODING_UTF16BE] = "UTF-16BE",    [ENCODING_UTF32LE] = "UTF-32LE",
        [ENCODING_UTF32BE] = "UTF-32BE",    [ENCODING_WINDOWS_1252] = "CP1252",
        [ENCODING_MAC_ROMAN] = "MACINTOSH", [ENCODING_LATIN1] = "ISO-8859-1"};
    iconv_t converter = iconv_open("UTF-8", NAMES[encoding]);
    if ((intptr_t)converter == -1)
        return -1;
    size_t room = MAX_UTF8_GROWTH * size;
    char *end = text;
    bool is_whole = iconv(converter, &bytes, &size, &end, &room) != (size_t)-1;
    iconv_close(converter);
    return is_whole ? end - text : -1;
}
