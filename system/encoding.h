/* Text in other encodings than UTF-8. */
#ifndef SYSTEM_ENCODING_H
#define SYSTEM_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

enum encoding {
    ENCODING_UTF8,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
    ENCODING_UTF32LE,
    ENCODING_UTF32BE,
    ENCODING_WINDOWS_1252,
    ENCODING_MAC_ROMAN,
    ENCODING_LATIN1,
};

enum { MAX_UTF8_GROWTH = 3 }; /* bytes for one of any encoding */

/* `text` has room for MAX_UTF8_GROWTH times `size`. Returns the bytes put there; -1 unless all of
 * the input is in that encoding. */
ptrdiff_t convert_to_utf8(char *text, enum encoding encoding, char *bytes, size_t size);

#endif
