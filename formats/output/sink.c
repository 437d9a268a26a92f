#include "formats/output/sink.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "system/names.h"

static const struct sink_kind *const KINDS[] = {&wav_sink, &tbc_sink};

const struct sink_kind *sink_kind_for(const char *path)
{
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        if (name_has_extension(path, KINDS[i]->extension))
            return KINDS[i];
    return &raw_sink;
}

struct sink *sink_open(const struct sink_request *request, struct fault *fault)
{
    return sink_kind_for(request->path)->open(request, fault);
}

void sink_free(struct sink *sink)
{
    free(sink);
}

void sink_close(struct sink **sink)
{
    if (*sink)
        (*sink)->kind->close(*sink);
    *sink = NULL;
}
