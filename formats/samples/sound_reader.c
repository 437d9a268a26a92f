/* WAV, FLAC and their kin in regular files, through libsndfile. */
#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <sndfile.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "formats/samples/sample_reader.h"
#include "system/names.h"

/* FLAC cannot hold a video rate, so capture tools write it in whole kilohertz. */
static tvenc_ratio rate_meant_by(int header_hz)
{
    enum { LEAST_TRUE_HZ = 400000 };
    static const tvenc_ratio SUBCARRIERS[] = {{39375000, 11}, {17734475, 4}};
    static const int MULTIPLES[] = {4, 5, 8, 10};
    for (int i = 0; i < COUNT_OF(SUBCARRIERS) * COUNT_OF(MULTIPLES); i++) {
        tvenc_ratio crystal_hz = ratio_times(SUBCARRIERS[i % 2], ratio_of(MULTIPLES[i / 2], 1));
        if (fabs(ratio_value(crystal_hz) / 1000 - header_hz) < 1)
            return crystal_hz;
    }
    return ratio_of((int64_t)header_hz * (header_hz < LEAST_TRUE_HZ ? 1000 : 1), 1);
}

bool describe_as_sound(struct sample_file *file, int channels, int rate_hz, int bits,
                       struct fault *fault)
{
    struct sample_description *description = &file->description;
    if (channels < 1 || channels > TVENC_MAX_CHANNELS)
        return fail(fault, "%s: has %d channels, not 1 to %d", file->path, channels,
                    TVENC_MAX_CHANNELS);
    description->type = sample_type_named(bits == 0 ? "f32" : bits <= 8 ? "u8" : "s16");
    description->channel_count = channels;
    if (!ratio_is_valid(description->rate_hz))
        description->rate_hz = rate_meant_by(rate_hz);
    return true;
}

static bool is_sound(const struct sample_file *file)
{
    return sample_file_starts_with(file, "RIFF,RF64,fLaC") ||
           (!file->description.is_ours && file->input.is_regular &&
            av_match_name(name_extension(file->path), ".wav,.flac,.w64,.rf64,.ldf"));
}

static SNDFILE *sound_of(const struct sample_file *file)
{
    return *(SNDFILE **)file->state;
}

static bool open_sound(struct sample_file *file, struct fault *fault)
{
    SF_INFO info = {0};
    *(SNDFILE **)file->state = sf_open_fd(file->input.file.fd, SFM_READ, &info, SF_FALSE);
    if (!sound_of(file))
        return fail(fault, "%s: cannot be read as a sound file: %s", file->path, sf_strerror(NULL));
    int encoding = info.format & SF_FORMAT_SUBMASK,
        bits = encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE    ? 0
               : encoding == SF_FORMAT_PCM_U8 || encoding == SF_FORMAT_PCM_S8 ? 8
                                                                              : 16;
    file->sample_count = info.frames;
    if (!describe_as_sound(file, info.channels, info.samplerate, bits, fault))
        return false;
    description_from_comment(&file->description, sf_get_string(sound_of(file), SF_STR_COMMENT));
    return true;
}

/* A FLAC file that does not know its length may not seek, and is then read through. */
static bool seek_sound(struct sample_file *file, int64_t position)
{
    position = FFMIN(position, file->sample_count);
    if (position == file->position ||
        (position > file->position && file->sample_count == INT64_MAX))
        return true;
    file->position = position;
    return sf_seek(sound_of(file), position, SEEK_SET) >= 0;
}

static int read_sound(struct sample_file *file, float *values, int wanted, struct fault *fault)
{
    (void)fault;
    int count = (int)sf_readf_float(sound_of(file), values, wanted);
    if (sf_error(sound_of(file)) != SF_ERR_NO_ERROR)
        sample_file_warn(file, "is damaged or cut off");
    return count;
}

static void close_sound(struct sample_file *file)
{
    if (sound_of(file))
        sf_close(sound_of(file));
}

const struct sample_reader sound_reader = {sizeof(SNDFILE *), is_sound,   open_sound,
                                           seek_sound,        read_sound, close_sound};
