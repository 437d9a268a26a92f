#include "formats/input/source.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "formats/input/patterns.h"

/* A file may be called test:something too. Only a pattern's exact name comes before it. */
bool source_is_pattern(const char *name)
{
    struct stat status;
    return strncasecmp(name, PATTERN_PREFIX, strlen(PATTERN_PREFIX)) == 0 &&
           (pattern_named(name + strlen(PATTERN_PREFIX)) || stat(name, &status) != 0);
}

bool source_is_stream(const char *name)
{
    struct stat status;
    return strcmp(name, "-") == 0 ||
           (stat(name, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

struct source *source_open(const char *name, const struct source_options *options,
                           struct fault *fault)
{
    return (source_is_pattern(name)                            ? &pattern_source
            : options->capture                                 ? &bus_source
            : !options->raw_width && source_is_plain_y4m(name) ? &y4m_source
                                                               : &file_source)
        ->open(name, options, fault);
}

void source_close(struct source **source)
{
    if (*source)
        (*source)->kind->close(*source);
    *source = NULL;
}
