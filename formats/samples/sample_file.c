#include "formats/samples/sample_file.h"

#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <libavutil/intreadwrite.h>
#include <stdlib.h>
#include <string.h>

#include "formats/samples/sample_reader.h"
#include "system/names.h"
#include "system/stop.h"

#define LARGEST_FLOAT 1e9F
#define CUT_OFF "is cut off: it ends before its header says"

enum { VALUES_PER_READ = SAMPLES_PER_READ * TVENC_MAX_CHANNELS };

static const struct sample_reader *const READERS[] = {&tbc_reader, &lds_reader, &streamed_reader,
                                                      &sound_reader, &plain_reader};

size_t sample_file_take(struct sample_file *file, void *bytes, size_t size)
{
    size_t count = (size_t)av_clip64(file->lead_bytes - file->bytes_taken, 0, (int64_t)size);
    if (count > 0)
        memcpy(bytes, file->lead + file->bytes_taken, count);
    count += input_stream_read(&file->input, (char *)bytes + count, size - count);
    file->bytes_taken += (int64_t)count;
    return count;
}

bool sample_file_starts_with(const struct sample_file *file, const char *magics)
{
    char magic[5] = "";
    memcpy(magic, file->lead, 4);
    return !file->description.is_ours && strlen(magic) == 4 && av_match_name(magic, magics);
}

/* Programs that cannot go back to the header put 0 there, or about the most that they can. */
int64_t declared_wav_bytes(const struct sample_file *file)
{
    enum { CHUNK_HEAD_BYTES = 8, HEADER_BYTES = 44, RF64_SIZE_AT = 20 };
    uint64_t long_size = AV_RL64(file->lead + RF64_SIZE_AT);
    if (memcmp(file->lead, "RF64", 4) == 0)
        return long_size > 0 && long_size < INT64_MAX / 2 ? (int64_t)long_size + CHUNK_HEAD_BYTES
                                                          : 0;
    int64_t bytes = (int64_t)AV_RL32(file->lead + 4) + CHUNK_HEAD_BYTES;
    bool is_open_ended = bytes <= HEADER_BYTES || (bytes + 0x10000) % 0x80000000 < 0x10100;
    return memcmp(file->lead, "RIFF", 4) == 0 && !is_open_ended ? bytes : 0;
}

void sample_file_warn(struct sample_file *file, const char *text)
{
    if (!file->has_warned && !stop_requested())
        warn("%s: %s", file->path, text);
    file->has_warned = true;
}

static bool read_lead(struct sample_file *file, struct fault *fault)
{
    if (file->input.is_regular)
        return input_file_read_at(&file->input.file, file->lead, LEAD_BYTES, 0) >= 0 ||
               fail_errno(fault, file->path, "read");
    file->lead_bytes = (int64_t)input_stream_read(&file->input, file->lead, LEAD_BYTES);
    return input_stream_check(&file->input, file->path, fault);
}

bool sample_file_open(struct sample_file *file, const char *path,
                      const struct sample_description *description, struct fault *fault)
{
    *file = (struct sample_file){path, *description, .sample_count = INT64_MAX};
    if (!input_stream_open(&file->input, file->path, "a sample file", fault))
        return false;
    if (file->input.file.kind == FILE_TERMINAL)
        return fail(fault, "%s: is a terminal, not a sample file", file->path);
    if (file->input.is_regular && file->input.bytes == 0)
        return fail(fault, "%s: holds no samples", file->path);
    if (name_has_extension(file->path, ".sigmf-meta"))
        return fail(fault, "%s: describes a sample file; name that instead", file->path);
    if (!read_lead(file, fault))
        return false;
    if (file->input.is_regular && file->input.bytes + 1 < declared_wav_bytes(file))
        sample_file_warn(file, CUT_OFF);
    const struct sample_reader *const *reader = READERS;
    while ((*reader)->takes && !(*reader)->takes(file))
        reader++;
    file->reader = *reader;
    file->has_own_type = file->reader->takes;
    file->buffer = malloc(2 * sizeof(float) * VALUES_PER_READ);
    file->state = calloc(1, file->reader->state_bytes + 1);
    return file->buffer && file->state ? file->reader->open(file, fault) : fail_memory(fault);
}

void sample_file_close(struct sample_file *file)
{
    if (file->state && file->reader->close)
        file->reader->close(file);
    input_stream_close(&file->input);
    free(file->state);
    free(file->buffer);
    *file = (struct sample_file){0};
}

static bool read_up_to(struct sample_file *file, float *values, int64_t end, int *count,
                       struct fault *fault)
{
    struct fault own = {0};
    int wanted =
        (int)av_clip64(FFMIN(end, file->sample_count) - file->position, 0, SAMPLES_PER_READ);
    *count = wanted ? file->reader->read(file, values, wanted, &own) : 0;
    file->position += *count;
    if (!input_stream_check(&file->input, file->path, fault))
        return false;
    if (own.kind != FAULT_NONE)
        return fail(fault, "%s", own.text);
    bool is_short = file->input.is_regular
                        ? file->sample_count != INT64_MAX
                        : file->input.has_ended && file->bytes_taken + 1 < declared_wav_bytes(file);
    if (wanted && !*count && is_short)
        sample_file_warn(file, CUT_OFF);
    return true;
}

bool sample_file_seek(struct sample_file *file, int64_t position, struct fault *fault)
{
    if (file->input.is_regular && !file->reader->seek(file, position))
        return fail(fault, "%s: cannot be read from sample %lld", file->path, (long long)position);
    if (file->sample_count == 0)
        return fail(fault, "%s: holds no samples", file->path);
    for (int count = 1; count > 0 && !stop_requested();)
        if (!read_up_to(file, (float *)file->buffer + VALUES_PER_READ, position, &count, fault))
            return false;
    return true;
}

bool sample_file_read(struct sample_file *file, float *values, int *count, struct fault *fault)
{
    if (!read_up_to(file, values, INT64_MAX, count, fault))
        return false;
    int total =
        file->description.type->type == TVENC_F32 ? *count * file->description.channel_count : 0;
    for (int i = 0; i < total; i++)
        values[i] = fabsf(values[i]) < LARGEST_FLOAT ? values[i] : 0;
    return true;
}

struct value_scale sample_file_scale(const struct sample_file *file, int channel)
{
    const struct sample_channel *own = &file->description.channels[channel];
    if (file->description.type->type == TVENC_F32)
        return (struct value_scale){1000, 0};
    if (own->low_mv == own->high_mv)
        return (struct value_scale){32768, 32768};
    return (struct value_scale){(own->high_mv - own->low_mv) / 2, (own->high_mv + own->low_mv) / 2};
}
