/* The Domesday Duplicator's form: 40 MS/s, with four unsigned 10-bit samples in five bytes. */
#include <libavutil/common.h>
#include <libavutil/intreadwrite.h>

#include "formats/samples/sample_reader.h"
#include "system/names.h"

enum { GROUP_SAMPLES = 4, GROUP_BYTES = 5, BITS = 10, RATE_HZ = 40000000 };

static bool is_lds(const struct sample_file *file)
{
    return !file->description.is_ours && name_has_extension(file->path, ".lds");
}

static bool open_lds(struct sample_file *file, struct fault *fault)
{
    if (file->input.is_regular)
        file->sample_count = file->input.bytes / GROUP_BYTES * GROUP_SAMPLES;
    return describe_as_sound(file, 1, RATE_HZ, BITS, fault);
}

static bool seek_lds(struct sample_file *file, int64_t position)
{
    int64_t group = FFMIN(position, file->sample_count) / GROUP_SAMPLES;
    file->position = group * GROUP_SAMPLES;
    input_stream_seek(&file->input, group * GROUP_BYTES);
    return true;
}

/* It may give three samples more than are wanted. */
static int read_lds(struct sample_file *file, float *values, int wanted, struct fault *fault)
{
    (void)fault;
    const uint8_t *bytes = file->buffer;
    size_t size = (size_t)(wanted + GROUP_SAMPLES - 1) / GROUP_SAMPLES * GROUP_BYTES;
    int groups = (int)(sample_file_take(file, file->buffer, size) / GROUP_BYTES);
    for (int group = 0; group < groups; group++, bytes += GROUP_BYTES) {
        uint64_t bits = (uint64_t)AV_RB32(bytes) << 8 | bytes[4];
        for (int i = GROUP_SAMPLES - 1; i >= 0; i--)
            *values++ = (float)(bits >> BITS * i & 1023) / 512 - 1;
    }
    return groups * GROUP_SAMPLES;
}

const struct sample_reader lds_reader = {0, is_lds, open_lds, seek_lds, read_lds};
