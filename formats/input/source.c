#include "formats/input/source.h"

#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "formats/demux/byte_reader.h"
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

static const struct source_kind *const KINDS_BY_NAME[] = {&live_source, &pattern_source,
                                                          &bus_source, &y4m_source};
/* The last takes whatever is left. */
static const struct source_kind *const KINDS_BY_BYTES[] = {&heif_source, &file_source};

struct source *source_open(struct input input, const struct source_options *options,
                           struct fault *fault)
{
    for (int i = 0; i < COUNT_OF(KINDS_BY_NAME); i++)
        if (KINDS_BY_NAME[i]->takes(input.name, options))
            return KINDS_BY_NAME[i]->open(input.name, options, fault);
    struct byte_reader *bytes = byte_reader_open(input, fault);
    if (!bytes)
        return NULL;
    int row = 0;
    while (row < COUNT_OF(KINDS_BY_BYTES) - 1 && !KINDS_BY_BYTES[row]->takes_bytes(bytes, options))
        row++;
    return KINDS_BY_BYTES[row]->open_bytes(input, bytes, options, fault);
}

void source_close(struct source **source)
{
    if (*source)
        (*source)->kind->close(*source);
    *source = NULL;
}
