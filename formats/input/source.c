#include "formats/input/source.h"

#include <string.h>
#include <strings.h>

#include "formats/input/patterns.h"
#include "system/input_file.h"

/* A file may be called test:something too. Only a pattern's exact name comes before it. */
bool source_is_pattern(const char *name)
{
    return strncasecmp(name, PATTERN_PREFIX, strlen(PATTERN_PREFIX)) == 0 &&
           (pattern_named(name + strlen(PATTERN_PREFIX)) || file_kind_of(name) == FILE_MISSING);
}

bool source_is_stream(const char *name)
{
    return strcmp(name, "-") == 0 || file_kind_of(name) == FILE_STREAM;
}

static const struct source_kind *const KINDS[] = {&pattern_source, &bus_source, &y4m_source,
                                                  &file_source};

struct source *source_open(const char *name, const struct source_options *options,
                           struct fault *fault)
{
    const struct source_kind *const *kind = KINDS;
    while ((*kind)->takes && !(*kind)->takes(name, options))
        kind++;
    return (*kind)->open(name, options, fault);
}

void source_close(struct source **source)
{
    if (*source)
        (*source)->kind->close(*source);
    *source = NULL;
}
