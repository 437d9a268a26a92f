#include "formats/output/sample_output.h"

#include <stdlib.h>
#include <string.h>

bool sample_output_open(struct sample_output *output, const struct sink_request *request,
                        struct fault *fault)
{
    *output = (struct sample_output){
        .recording = request->recording,
        .data = staged_files_add(request->outputs, request->path, false, fault),
    };
    if (!output->data || !output->data->staged_path)
        return output->data;
    char *meta_path = sigmf_meta_path(request->path);
    if (!meta_path)
        return fail_memory(fault);
    /* Our own description of samples that are gone is of no use to anyone. */
    output->meta =
        staged_files_add(request->outputs, meta_path, sigmf_is_ours(request->path), fault);
    free(meta_path);
    return output->meta;
}

bool sample_output_finish(struct sample_output *output, int64_t frame_count, struct fault *fault)
{
    if (!output->meta)
        return true;
    output->recording.frame_count = frame_count;
    json_t *meta = sigmf_describe(&output->recording, output->data->path);
    char *text = json_dumps(meta, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    bool written = (text || fail_memory(fault)) &&
                   output_write(output->meta, text, strlen(text), fault) &&
                   output_write(output->meta, "\n", 1, fault);
    free(text);
    json_decref(meta);
    return written;
}
