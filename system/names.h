/* File names, which may hold any bytes. */
#ifndef SYSTEM_NAMES_H
#define SYSTEM_NAMES_H

#include <stdbool.h>

/* The part after the folders. */
const char *name_base(const char *path);

/* From the last dot of that part; the empty string at the end if it has none. */
const char *name_extension(const char *path);

/* `extension` includes its dot. Letter case is ignored. */
bool name_has_extension(const char *path, const char *extension);

/* The results below are the caller's to free, and NULL when memory runs out. */

/* Like sprintf. */
char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* `path` with `suffix` before its extension. */
char *name_with_suffix(const char *path, const char *suffix);

/* A name that the file at `path` holds, which counts from that file's folder. */
char *name_beside(const char *path, const char *name);

#endif
