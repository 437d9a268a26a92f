#include "system/names.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *name_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *name_extension(const char *path)
{
    const char *dot = strrchr(name_base(path), '.');
    return dot ? dot : path + strlen(path);
}

bool name_has_extension(const char *path, const char *extension)
{
    return strcasecmp(name_extension(path), extension) == 0;
}

char *text_of(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return length < 0 ? NULL : text;
}

char *name_with_suffix(const char *path, const char *suffix)
{
    const char *extension = name_extension(path);
    return text_of("%.*s%s%s", (int)(extension - path), path, suffix, extension);
}

char *name_for_shell(const char *name)
{
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-+/";
    char *word = malloc(4 * strlen(name) + sizeof "./''"), *end = word;
    bool is_plain = !name[strspn(name, PLAIN)];
    if (!word)
        return NULL;
    end = stpcpy(stpcpy(end, *name == '-' ? "./" : ""), is_plain ? "" : "'");
    for (; *name; name++)
        end = *name == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, name, 1);
    stpcpy(end, is_plain ? "" : "'");
    return word;
}
