/* Text as editors save it. */
#ifndef FORMATS_TEXT_TEXT_FILE_H
#define FORMATS_TEXT_TEXT_FILE_H

#include "system/fault.h"

/* Reads a file, or - for standard input, as text with plain spaces, \n line ends and no byte-order
 * mark, in UTF-8. The caller frees the result, which is NULL on failure. */
char *text_file_read(const char *path, struct fault *fault);

/* The same, but no-break spaces stay, since a file's name may have them. */
char *text_file_read_names(const char *path, struct fault *fault);

/* As the first, for a file's bytes, which it leaves as they are. */
char *text_from_bytes(char *bytes, size_t size, const char *name, struct fault *fault);

/* The bytes as they are, with a zero after them. The caller frees them; NULL on failure. */
char *text_file_read_bytes(const char *path, size_t *size, struct fault *fault);

/* Whether they look like UTF-16 or UTF-32. */
bool text_is_wide(const char *bytes, size_t size);

#endif
