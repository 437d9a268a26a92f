#include "formats/output/scaled_sink.h"

#include <stdlib.h>

#include "base/numbers.h"

enum { CHUNK_VALUES = 1 << 16 };

struct scaled {
    struct sink sink, *inner;
    int full_scale;
    int16_t chunk[CHUNK_VALUES];
};

static bool write_scaled(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    struct scaled *scaled = (struct scaled *)sink;
    const int16_t *values = samples;
    int full_scale = scaled->full_scale;
    for (size_t left = bytes / sizeof *values, count; left > 0; left -= count, values += count) {
        count = left < CHUNK_VALUES ? left : CHUNK_VALUES;
        for (size_t i = 0; i < count; i++)
            scaled->chunk[i] =
                (int16_t)min_int((values[i] * full_scale + 0x4000) >> 15, full_scale - 1);
        if (!sink_write(scaled->inner, scaled->chunk, count * sizeof *values, fault))
            return false;
    }
    return true;
}

static bool finish_scaled(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    struct sink *inner = ((struct scaled *)sink)->inner;
    return inner->kind->finish(inner, frame_count, fault);
}

static void close_scaled(struct sink *sink)
{
    sink_close(&((struct scaled *)sink)->inner);
    free(sink);
}

struct sink *scaled_sink_around(struct sink *inner, int full_scale, struct fault *fault)
{
    static const struct sink_kind SCALED = {NULL, write_scaled, finish_scaled, close_scaled};
    if (!inner || !full_scale)
        return inner;
    struct scaled *scaled = malloc(sizeof *scaled);
    if (!scaled) {
        sink_close(&inner);
        fail_memory(fault);
        return NULL;
    }
    scaled->sink.kind = &SCALED;
    scaled->inner = inner;
    scaled->full_scale = full_scale;
    return &scaled->sink;
}
