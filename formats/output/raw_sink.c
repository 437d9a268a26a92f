/* Samples with no header. */
#include <stdlib.h>

#include "formats/output/sample_output.h"

struct raw_writer {
    struct sink sink;
    struct sample_output output;
};

static struct sink *open_raw(const struct sink_request *request, struct fault *fault)
{
    struct raw_writer *writer = malloc(sizeof *writer);
    if (writer ? sample_output_open(&writer->output, request, fault) : fail_memory(fault)) {
        writer->sink.kind = &raw_sink;
        return &writer->sink;
    }
    free(writer);
    return NULL;
}

static bool write_raw(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    return output_write(((struct raw_writer *)sink)->output.data, samples, bytes, fault);
}

static bool finish_raw(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    return sample_output_finish(&((struct raw_writer *)sink)->output, frame_count, fault);
}

const struct sink_kind raw_sink = {open_raw, write_raw, finish_raw, sink_free};
