/* A file of samples, with the SigMF file that a regular one gets. */
#ifndef FORMATS_OUTPUT_SAMPLE_OUTPUT_H
#define FORMATS_OUTPUT_SAMPLE_OUTPUT_H

#include "formats/output/sink.h"

struct sample_output {
    struct recording recording;
    struct output_file *data, *meta;
};

bool sample_output_open(struct sample_output *output, const struct sink_request *request,
                        struct fault *fault);
bool sample_output_finish(struct sample_output *output, int64_t frame_count, struct fault *fault);

#endif
