/* The POSIX functions that the C library of Windows lacks. The build puts this before every
 * file. */
#ifndef SYSTEM_WINDOWS_GAPS_H
#define SYSTEM_WINDOWS_GAPS_H

#include <math.h>
#include <string.h>

/* Its own forms narrow their argument in a branch that is not taken, and so draw a warning. */
#undef isnan
#undef isfinite
#undef isinf
#define isnan(x) __builtin_isnan(x)
#define isinf(x) __builtin_isinf(x)
#define isfinite(x) __builtin_isfinite(x)

static inline char *stpcpy(char *to, const char *from)
{
    size_t length = strlen(from);
    return (char *)memcpy(to, from, length + 1) + length;
}

static inline char *strsep(char **rest, const char *separators)
{
    char *word = *rest;
    *rest = word ? strpbrk(word, separators) : NULL;
    if (*rest)
        *(*rest)++ = '\0';
    return word;
}

static inline char *strcasestr(const char *text, const char *part)
{
    for (size_t length = strlen(part); _strnicmp(text, part, length) != 0; text++)
        if (!*text)
            return NULL;
    return (char *)text;
}

#endif
