/* Samples as they lie, after any header that a SigMF file tells of. */
#include <libavutil/common.h>
#include <string.h>

#include "formats/samples/sample_reader.h"

static bool open_plain(struct sample_file *file, struct fault *fault)
{
    (void)fault;
    if (!file->description.type)
        file->description.type = sample_type_of_extension(file->path);
    return true;
}

static size_t sample_bytes(const struct sample_file *file)
{
    return (size_t)file->description.type->bytes * (size_t)file->description.channel_count;
}

static bool seek_plain(struct sample_file *file, int64_t position)
{
    const struct sample_description *description = &file->description;
    int64_t after_header = FFMAX(file->input.bytes - description->header_bytes, 0),
            size = (int64_t)sample_bytes(file);
    file->sample_count = FFMAX(after_header - description->trailing_bytes, 0) / size;
    file->position = FFMIN(position, file->sample_count);
    input_stream_seek(&file->input, description->header_bytes + file->position * size);
    return true;
}

static void widen(float *values, const void *codes, tvenc_sample_type type, int count)
{
    int flip = type == TVENC_U8 ? 0x80 : type == TVENC_U16 ? 0x8000 : 0;
    if (type == TVENC_F32)
        memcpy(values, codes, (size_t)count * sizeof *values);
    else if (type == TVENC_U8 || type == TVENC_S8)
        for (int i = 0; i < count; i++)
            values[i] = (float)(int8_t)(((const uint8_t *)codes)[i] ^ flip) / 128;
    else
        for (int i = 0; i < count; i++)
            values[i] = (float)(int16_t)(((const uint16_t *)codes)[i] ^ flip) / 32768;
}

static int read_plain(struct sample_file *file, float *values, int wanted, struct fault *fault)
{
    (void)fault;
    size_t size = sample_bytes(file);
    int count = (int)(sample_file_take(file, file->buffer, (size_t)wanted * size) / size);
    widen(values, file->buffer, file->description.type->type,
          count * file->description.channel_count);
    return count;
}

const struct sample_reader plain_reader = {0, NULL, open_plain, seek_plain, read_plain};
