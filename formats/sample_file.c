#include "formats/sample_file.h"

#include <string.h>
#include <sys/stat.h>

#include "encoder/ratio.h"
#include "filters/numbers.h"
#include "formats/sigmf.h"

static bool read_channels(struct sample_file *file, const json_t *channels)
{
    size_t count = json_array_size(channels);
    for (size_t c = 0; c < count && count <= TVENC_MAX_CHANNELS; c++) {
        struct sample_channel *channel = &file->channels[file->channel_count++];
        const char *name;
        if (json_unpack(json_array_get(channels, c), "{ss s[FF]}", "name", &name, "range_mv",
                        &channel->low_mv, &channel->high_mv) != 0)
            return false;
        snprintf(channel->name, sizeof channel->name, "%s", name);
    }
    return file->channel_count > 0;
}

static bool read_meta(struct sample_file *file, json_t *meta, struct fault *fault)
{
    const char *datatype = "";
    json_t *channels = NULL;
    json_int_t version = json_integer_value(
        json_object_get(json_object_get(meta, "global"), "tvenc:format_version"));
    json_int_t num = 0, den = 0, header = 0, trailing = 0;
    if (version > SIGMF_FORMAT_VERSION)
        return fail(fault, "%s: was written by a later tvenc, in format %lld", file->path, version);
    bool whole = json_unpack(meta, "{s{ss s[II] so s?I} s[{s?I}]}", "global", "core:datatype",
                             &datatype, "tvenc:sample_rate", &num, &den, "tvenc:channels",
                             &channels, "core:trailing_bytes", &trailing, "captures",
                             "core:header_bytes", &header) == 0;
    for (int i = 0; sample_type_at(i); i++)
        if (strcmp(datatype, sample_type_at(i)->sigmf_datatype) == 0)
            file->type = sample_type_at(i);
    file->rate_hz = ratio_of(num, den);
    file->header_bytes = header;
    file->trailing_bytes = trailing;
    return (whole && file->type && ratio_is_valid(file->rate_hz) && header >= 0 && trailing >= 0 &&
            read_channels(file, channels)) ||
           fail(fault, "%s: its SigMF file is damaged", file->path);
}

bool sample_file_describe(struct sample_file *file, const char *path, struct fault *fault)
{
    *file = (struct sample_file){.path = path};
    json_t *meta = sigmf_load(path);
    bool described = read_meta(file, meta, fault);
    json_decref(meta);
    return described;
}

bool sample_file_rewind(struct sample_file *file, struct fault *fault)
{
    file->position = 0;
    return fseeko(file->stream, file->header_bytes, SEEK_SET) == 0 ||
           fail_errno(fault, file->path, "read");
}

bool sample_file_open(struct sample_file *file, struct fault *fault)
{
    struct stat status;
    file->buffer = malloc(sizeof(float) * SAMPLES_PER_READ * TVENC_MAX_CHANNELS);
    if (!file->buffer)
        return fail_memory(fault);
    file->stream = fopen(file->path, "rb");
    if (!file->stream || fstat(fileno(file->stream), &status) != 0)
        return fail_errno(fault, file->path, "open");
    int64_t after_header = status.st_size - file->header_bytes;
    if (after_header > file->trailing_bytes)
        file->sample_count =
            (after_header - file->trailing_bytes) / file->type->bytes / file->channel_count;
    return file->sample_count > 0 ? sample_file_rewind(file, fault)
                                  : fail(fault, "%s: holds no samples", file->path);
}

void sample_file_close(struct sample_file *file)
{
    if (file->stream)
        fclose(file->stream);
    free(file->buffer);
    file->stream = file->buffer = NULL;
}

static int8_t as_s8(const struct sample_file *file, const void *values, int index)
{
    const struct sample_channel *channel = &file->channels[index % file->channel_count];
    int code;
    switch (file->type->type) {
    case TVENC_S8:
        return ((const int8_t *)values)[index];
    case TVENC_U8:
        return (int8_t)(((const uint8_t *)values)[index] - 128);
    case TVENC_F32:
        code = round_int(clamp_double((1000.0 * ((const float *)values)[index] - channel->low_mv) /
                                          (channel->high_mv - channel->low_mv),
                                      0, 1) *
                         65536);
        break;
    default:
        code = ((const uint16_t *)values)[index] ^ (file->type->type == TVENC_S16 ? 0x8000 : 0);
    }
    return (int8_t)(min_int((code + 128) >> 8, 255) - 128);
}

bool sample_file_read_s8(struct sample_file *file, int8_t *samples, int *count, struct fault *fault)
{
    void *values = file->buffer;
    int64_t left = file->sample_count - file->position;
    *count = left < SAMPLES_PER_READ ? (int)left : SAMPLES_PER_READ;
    size_t total = (size_t)*count * (size_t)file->channel_count;
    if (fread(values, (size_t)file->type->bytes, total, file->stream) != total)
        return fail(fault, "%s: cannot be read to its end", file->path);
    for (int i = 0; i < (int)total; i++)
        samples[i] = as_s8(file, values, i);
    file->position += *count;
    return true;
}
