#include "formats/text/bad_lines.h"

#include <stdarg.h>
#include <stdio.h>

void bad_lines_note(struct bad_lines *bad, int line, const char *format, ...)
{
    if (bad->count++ > 0)
        return;
    int length = snprintf(bad->first, sizeof bad->first, "line %d: ", line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(bad->first + length, sizeof bad->first - (size_t)length, format, arguments);
    va_end(arguments);
}

bool bad_lines_report(const struct bad_lines *bad, bool has_good, const char *name,
                      struct warnings *warnings, struct fault *fault)
{
    if (!has_good)
        return fail(fault, "%s: %s", name, bad->count ? bad->first : "holds no captions");
    if (bad->count == 1)
        warn_later(warnings, "%s; that cue is left out", bad->first);
    else if (bad->count > 1)
        warn_later(warnings, "%s; that cue and %d more are left out", bad->first, bad->count - 1);
    return true;
}
