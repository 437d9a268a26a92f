#include "system/names.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "system/paths.h"

const char *name_base(const char *path)
{
    const char *base = path + path_drive_length(path);
    for (const char *separator; (separator = strpbrk(base, PATH_SEPARATORS));)
        base = separator + 1;
    return base;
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

char *name_beside(const char *path, const char *name)
{
    bool is_rooted = path_drive_length(name) || strspn(name, PATH_SEPARATORS);
    return text_of("%.*s%s", is_rooted ? 0 : (int)(name_base(path) - path), path, name);
}
