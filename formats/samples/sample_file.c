#include "formats/samples/sample_file.h"

#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "system/names.h"

#define LARGEST_FLOAT 1e9F

static bool open_sound_file(struct sample_file *file, struct fault *fault)
{
    struct sample_description *description = &file->description;
    SF_INFO info = {0};
    file->sound = sf_open_fd(file->input.file.fd, SFM_READ, &info, SF_FALSE);
    if (!file->sound)
        return fail(fault, "%s: cannot be read as a sound file: %s", file->path, sf_strerror(NULL));
    if (info.channels > TVENC_MAX_CHANNELS)
        return fail(fault, "%s: has more than %d channels", file->path, TVENC_MAX_CHANNELS);
    int encoding = info.format & SF_FORMAT_SUBMASK;
    description->type =
        sample_type_named(encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE    ? "f32"
                          : encoding == SF_FORMAT_PCM_U8 || encoding == SF_FORMAT_PCM_S8 ? "u8"
                                                                                         : "s16");
    description->rate_hz =
        ratio_is_valid(description->rate_hz) ? description->rate_hz : ratio_of(info.samplerate, 1);
    description->channel_count = info.channels;
    description_from_comment(description, sf_get_string(file->sound, SF_STR_COMMENT));
    file->sample_count = info.frames;
    return true;
}

/* It leaves the stream where it was. */
static bool starts_as_sound_file(const struct input_stream *input)
{
    char magic[5] = "";
    int64_t count = input->is_regular ? input_file_read_at(&input->file, magic, 4, 0)
                                      : (int64_t)fread(magic, 1, 4, input->stream);
    while (!input->is_regular && count > 0)
        ungetc((unsigned char)magic[--count], input->stream);
    return strcmp(magic, "RIFF") == 0 || strcmp(magic, "RF64") == 0 || strcmp(magic, "fLaC") == 0;
}

bool sample_file_open(struct sample_file *file, const char *path,
                      const struct sample_description *description, struct fault *fault)
{
    *file = (struct sample_file){path, *description};
    file->buffer = malloc(sizeof(float) * SAMPLES_PER_READ * TVENC_MAX_CHANNELS);
    if (!file->buffer)
        return fail_memory(fault);
    if (!input_stream_open(&file->input, file->path, "a sample file", fault))
        return false;
    if (file->input.file.kind == FILE_TERMINAL)
        return fail(fault, "%s: is a terminal, not a sample file", file->path);
    if (file->input.is_regular && file->input.bytes == 0)
        return fail(fault, "%s: holds no samples", file->path);
    if (name_has_extension(file->path, ".tbc") || name_has_extension(file->path, ".sigmf-meta"))
        return fail(fault, "%s: %s", file->path,
                    name_has_extension(file->path, ".tbc")
                        ? "is for ld-decode's tools"
                        : "describes a sample file; name that instead");
    if (!file->description.is_ours &&
        av_match_name(name_extension(file->path), ".wav,.flac,.w64,.rf64"))
        return open_sound_file(file, fault);
    if (!file->description.is_ours && starts_as_sound_file(&file->input))
        return file->input.is_regular ? open_sound_file(file, fault)
                                      : fail(fault,
                                             "%s: has a WAV or FLAC header, which cannot be read "
                                             "from a pipe; name the file",
                                             file->path);
    if (!file->description.type)
        file->description.type = sample_type_of_extension(file->path);
    return true;
}

void sample_file_close(struct sample_file *file)
{
    if (file->sound)
        sf_close(file->sound);
    input_stream_close(&file->input);
    free(file->buffer);
    *file = (struct sample_file){0};
}

static size_t sample_bytes(const struct sample_file *file)
{
    return (size_t)file->description.type->bytes * (size_t)file->description.channel_count;
}

static bool skip_in_pipe(struct sample_file *file, int64_t position, struct fault *fault)
{
    file->sample_count = INT64_MAX;
    for (size_t count = 1; file->position < position && count > 0; file->position += (int64_t)count)
        count =
            fread(file->buffer, sample_bytes(file),
                  (size_t)FFMIN(position - file->position, SAMPLES_PER_READ), file->input.stream);
    return !ferror(file->input.stream) || fail_errno(fault, file->path, "read");
}

static int64_t samples_as_they_lie(const struct sample_file *file)
{
    int64_t after_header = FFMAX(file->input.bytes - file->description.header_bytes, 0);
    return FFMAX(after_header - file->description.trailing_bytes, 0) / (int64_t)sample_bytes(file);
}

static bool go_to_position(struct sample_file *file)
{
    if (file->sound)
        return sf_seek(file->sound, file->position, SEEK_SET) >= 0;
    int64_t offset = file->description.header_bytes + file->position * (int64_t)sample_bytes(file);
    return fseeko(file->input.stream, offset, SEEK_SET) == 0;
}

bool sample_file_seek(struct sample_file *file, int64_t position, struct fault *fault)
{
    if (!file->sound && !file->input.is_regular)
        return skip_in_pipe(file, position, fault);
    if (!file->sound)
        file->sample_count = samples_as_they_lie(file);
    if (file->sample_count == 0)
        return fail(fault, "%s: holds no samples", file->path);
    file->position = FFMIN(position, file->sample_count);
    bool is_at_start_of_pipe = position == 0 && !file->input.is_regular;
    return is_at_start_of_pipe || go_to_position(file) ||
           fail(fault, "%s: cannot be read from sample %lld", file->path, (long long)position);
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

bool sample_file_read(struct sample_file *file, float *values, int *count, struct fault *fault)
{
    int wanted = (int)FFMIN(file->sample_count - file->position, SAMPLES_PER_READ);
    *count = file->sound
                 ? (int)sf_readf_float(file->sound, values, wanted)
                 : (int)fread(file->buffer, sample_bytes(file), (size_t)wanted, file->input.stream);
    int total = *count * file->description.channel_count;
    if (!file->sound)
        widen(values, file->buffer, file->description.type->type, total);
    for (int i = 0; i < total && file->description.type->type == TVENC_F32; i++)
        values[i] = fabsf(values[i]) < LARGEST_FLOAT ? values[i] : 0;
    file->position += *count;
    return !ferror(file->input.stream) || fail_errno(fault, file->path, "read");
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
