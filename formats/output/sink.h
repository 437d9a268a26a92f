/* Anything that takes samples. Each format has a file, and a row in the table of sink.c. */
#ifndef FORMATS_OUTPUT_SINK_H
#define FORMATS_OUTPUT_SINK_H

#include "formats/samples/sample_types.h"
#include "formats/samples/sigmf.h"
#include "system/staged_files.h"

struct sink {
    const struct sink_kind *kind;
};

struct sink_request {
    const char *path;
    struct recording recording; /* as far as it is known beforehand */
    struct staged_files *outputs;
    double expected_seconds; /* 0 if unknown */
    /* For split_sink, where symbols make all channels u16: the type of the others' files. */
    const struct sample_type *analog_type;
};

struct sink_kind {
    struct sink *(*open)(const struct sink_request *request, struct fault *fault);
    /* Takes whole samples of all channels. */
    bool (*write)(struct sink *sink, const void *samples, size_t bytes, struct fault *fault);
    /* NULL in a sink that is part of another. */
    bool (*finish)(struct sink *sink, int64_t frame_count, struct fault *fault);
    void (*close)(struct sink *sink);

    const char *extension; /* that chooses this kind */
    /* For a format that fixes the type, rate and range: sets them. `usual` is what the
     * configuration comes to without that. */
    bool (*fit)(const tvenc_info *usual, tvenc_config *config, struct fault *fault);
    const char *title; /* of such a format */
};

extern const struct sink_kind raw_sink, wav_sink, split_sink, sound_sink, tbc_sink;

/* By the path's extension. */
const struct sink_kind *sink_kind_for(const char *path);
struct sink *sink_open(const struct sink_request *request, struct fault *fault);
void sink_close(struct sink **sink);

/* The `close` of a kind that owns nothing but its own memory. */
void sink_free(struct sink *sink);

static inline bool sink_write(struct sink *sink, const void *samples, size_t bytes,
                              struct fault *fault)
{
    return sink->kind->write(sink, samples, bytes, fault);
}

#endif
