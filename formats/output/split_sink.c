/* A file for each channel. */
#include <stdlib.h>
#include <string.h>

#include "formats/output/sink.h"
#include "system/names.h"

enum { CHUNK_SAMPLES = 1 << 16 };

struct splitter {
    struct sink sink;
    int count;
    size_t value_bytes;
    struct sink *sinks[TVENC_MAX_CHANNELS];
    const struct sample_type *analog_type;
    tvenc_info analog_info; /* as if all channels had that type */
    uint8_t chunk[CHUNK_SAMPLES * sizeof(float)];
};

static void close_split(struct sink *sink)
{
    struct splitter *splitter = (struct splitter *)sink;
    for (int c = 0; c < splitter->count; c++)
        sink_close(&splitter->sinks[c]);
    free(splitter);
}

static bool is_converted(const struct splitter *splitter, int channel)
{
    const tvenc_channel *own = &splitter->analog_info.channels[channel];
    return own->low_mv != own->high_mv;
}

/* out.s16 becomes out-Y.s16; a second Y makes out-Y2.s16. */
static char *channel_path(const char *path, const tvenc_info *info, int channel)
{
    const char *name = info->channels[channel].name;
    int earlier = 0;
    for (int c = 0; c < channel; c++)
        earlier += strcmp(info->channels[c].name, name) == 0;
    char suffix[32];
    snprintf(suffix, sizeof suffix, "-%s%.0d", name, earlier ? earlier + 1 : 0);
    return name_with_suffix(path, suffix);
}

static struct sink *open_channel(const struct splitter *splitter, const struct sink_request *whole,
                                 int channel, struct fault *fault)
{
    struct sink_request request = *whole;
    char *path = channel_path(whole->path, whole->recording.info, channel);
    if (is_converted(splitter, channel)) {
        request.recording.info = &splitter->analog_info;
    } else if (path && splitter->analog_type) {
        char *as_asked = path;
        path = text_of("%.*s.u16", (int)(name_extension(as_asked) - as_asked), as_asked);
        free(as_asked);
    }
    request.path = path;
    request.recording.first_channel = channel;
    request.recording.channel_count = 1;
    struct sink *sink = path || fail_memory(fault) ? sink_open(&request, fault) : NULL;
    free(path);
    return sink;
}

static struct sink *open_split(const struct sink_request *request, struct fault *fault)
{
    const tvenc_info *info = request->recording.info;
    struct splitter *splitter = calloc(1, sizeof *splitter);
    if (!splitter) {
        fail_memory(fault);
        return NULL;
    }
    splitter->sink.kind = &split_sink;
    splitter->count = info->channel_count;
    splitter->value_bytes = info->sample_bytes / (size_t)info->channel_count;
    splitter->analog_type = request->analog_type;
    if (request->analog_type) {
        splitter->analog_info = *info;
        splitter->analog_info.sample_type = request->analog_type->type;
    }
    for (int c = 0; c < splitter->count; c++) {
        splitter->sinks[c] = open_channel(splitter, request, c, fault);
        if (!splitter->sinks[c]) {
            close_split(&splitter->sink);
            return NULL;
        }
    }
    return &splitter->sink;
}

static inline void pick_values(uint8_t *dst, const uint8_t *src, size_t stride, size_t size,
                               size_t count)
{
    for (size_t i = 0; i < count; i++)
        memcpy(dst + i * size, src + i * stride, size);
}

static void convert_values(uint8_t *dst, const uint8_t *src, size_t stride,
                           const struct sample_type *type, const tvenc_channel *channel,
                           size_t count)
{
    size_t size = (size_t)type->bytes;
    double step_mv = (channel->high_mv - channel->low_mv) / 65536;
    for (size_t i = 0; i < count; i++, src += stride, dst += size) {
        float volts = (float)((channel->low_mv + step_mv * (src[0] | src[1] << 8)) / 1000);
        memcpy(dst, type->type == TVENC_F32 ? (const uint8_t *)&volts : src + 2 - size, size);
        if (type->type == TVENC_S16 || type->type == TVENC_S8)
            dst[size - 1] ^= 0x80;
    }
}

/* Fills the chunk, and returns the size of a value in it. */
static size_t take_channel(struct splitter *splitter, const uint8_t *samples, int c, size_t count)
{
    size_t size = splitter->value_bytes, stride = size * (size_t)splitter->count;
    const uint8_t *first = samples + (size_t)c * size;
    if (is_converted(splitter, c)) {
        convert_values(splitter->chunk, first, stride, splitter->analog_type,
                       &splitter->analog_info.channels[c], count);
        return (size_t)splitter->analog_type->bytes;
    }
    /* A constant size makes each copy a single move. */
    if (size == 1)
        pick_values(splitter->chunk, first, stride, 1, count);
    else if (size == 2)
        pick_values(splitter->chunk, first, stride, 2, count);
    else
        pick_values(splitter->chunk, first, stride, 4, count);
    return size;
}

static bool write_split(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    struct splitter *splitter = (struct splitter *)sink;
    size_t stride = splitter->value_bytes * (size_t)splitter->count;
    for (size_t done = 0; done < bytes; done += CHUNK_SAMPLES * stride) {
        size_t left = (bytes - done) / stride, count = left < CHUNK_SAMPLES ? left : CHUNK_SAMPLES;
        for (int c = 0; c < splitter->count; c++) {
            size_t size = take_channel(splitter, (const uint8_t *)samples + done, c, count);
            if (!sink_write(splitter->sinks[c], splitter->chunk, count * size, fault))
                return false;
        }
    }
    return true;
}

static bool finish_split(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    struct splitter *splitter = (struct splitter *)sink;
    for (int c = 0; c < splitter->count; c++)
        if (!splitter->sinks[c]->kind->finish(splitter->sinks[c], frame_count, fault))
            return false;
    return true;
}

const struct sink_kind split_sink = {open_split, write_split, finish_split, close_split};
