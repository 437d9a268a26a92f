#include "formats/samples/sample_description.h"

#include <libavutil/avstring.h>
#include <math.h>
#include <string.h>

#include "base/ratio.h"
#include "formats/samples/sigmf.h"

#define LARGEST_MV 1e5

static bool read_channels(struct sample_description *description, const json_t *channels)
{
    size_t count = json_array_size(channels);
    for (size_t c = 0; c < count && count <= TVENC_MAX_CHANNELS; c++) {
        struct sample_channel *channel = &description->channels[c];
        const char *name;
        if (json_unpack(json_array_get(channels, c), "{ss s[FF]}", "name", &name, "range_mv",
                        &channel->low_mv, &channel->high_mv) != 0 ||
            channel->low_mv > channel->high_mv || channel->low_mv < -LARGEST_MV ||
            channel->high_mv > LARGEST_MV)
            return false;
        av_strlcpy(channel->name, name, sizeof channel->name);
    }
    description->channel_count = (int)count;
    return count > 0 && count <= TVENC_MAX_CHANNELS;
}

static bool read_corrections(struct sample_description *description, json_t *global,
                             json_error_t *error)
{
    int sinc_correction = 0, group_delay = 0;
    if (json_unpack_ex(global, error, 0, "{s?b s?b s?i}", "tvenc:sinc_correction", &sinc_correction,
                       "tvenc:group_delay", &group_delay, "tvenc:dac_bits",
                       &description->dac_bits) != 0)
        return false;
    description->sinc_correction = sinc_correction;
    description->group_delay = group_delay;
    return true;
}

static bool read_modulation(struct sample_description *description, json_t *global,
                            json_error_t *error)
{
    const char *stereo = "";
    int inverted = 0, second_language = 0, emphasis = 0;
    json_int_t subcarrier_hz = 0;
    description->deviation_hz = 0;
    if (json_unpack_ex(global, error, 0, "{s?s s?b s?b s?b s?F s?I}", "tvenc:stereo", &stereo,
                       "tvenc:rf_inverted", &inverted, "tvenc:second_language", &second_language,
                       "tvenc:video_emphasis", &emphasis, "tvenc:deviation",
                       &description->deviation_hz, "tvenc:sound_subcarrier", &subcarrier_hz) != 0)
        return false;
    av_strlcpy(description->stereo, stereo, sizeof description->stereo);
    description->rf_inverted = inverted;
    description->second_language = second_language;
    description->video_emphasis = emphasis;
    description->sound_subcarrier_hz = subcarrier_hz;
    return true;
}

/* Returns NULL, or what is wrong. */
static const char *read_tvenc_keys(struct sample_description *description, json_t *global,
                                   json_error_t *error)
{
    const char *standard, *signal, *modeline = "", *rf_system = "";
    json_int_t rate[2], aspect[2] = {0}, offset = 0;
    int progressive = 0, mono = 0;
    json_t *channels;
    if (json_unpack_ex(global, error, 0, "{ss ss s[II] so s?i s?[II] s?b s?b s?s s?s s?I}",
                       "tvenc:standard", &standard, "tvenc:signal", &signal, "tvenc:sample_rate",
                       &rate[0], &rate[1], "tvenc:channels", &channels, "tvenc:lines",
                       &description->lines, "tvenc:aspect", &aspect[0], &aspect[1],
                       "tvenc:progressive", &progressive, "tvenc:mono", &mono, "tvenc:modeline",
                       &modeline, "tvenc:rf_system", &rf_system, "tvenc:rf_offset", &offset) != 0 ||
        !read_corrections(description, global, error) ||
        !read_modulation(description, global, error))
        return error->text;
    av_strlcpy(description->standard, standard, sizeof description->standard);
    av_strlcpy(description->signal, signal, sizeof description->signal);
    av_strlcpy(description->modeline, modeline, sizeof description->modeline);
    av_strlcpy(description->rf_system, rf_system, sizeof description->rf_system);
    description->is_ours = true;
    description->rate_hz = ratio_of(rate[0], rate[1]);
    description->aspect = ratio_of(aspect[0], aspect[1]);
    description->progressive = progressive;
    description->mono = mono;
    description->rf_offset_hz = offset;
    if (!ratio_is_valid(description->rate_hz))
        return "tvenc:sample_rate is not positive";
    return read_channels(description, channels)
               ? NULL
               : "tvenc:channels is not a list of 1 to 8 names and ranges";
}

static const char *read_core_keys(struct sample_description *description, json_t *meta,
                                  json_error_t *error)
{
    const char *datatype;
    double rate_hz = 0;
    int channels = 1;
    json_int_t trailing = 0;
    if (json_unpack_ex(meta, error, 0, "{s{ss s?F s?i s?I}}", "global", "core:datatype", &datatype,
                       "core:sample_rate", &rate_hz, "core:num_channels", &channels,
                       "core:trailing_bytes", &trailing) != 0)
        return error->text;
    for (int i = 0; sample_type_at(i); i++)
        if (strcmp(datatype, sample_type_at(i)->sigmf_datatype) == 0)
            description->type = sample_type_at(i);
    const json_t *capture = json_array_get(json_object_get(meta, "captures"), 0);
    double centre_hz = json_number_value(json_object_get(capture, "core:frequency"));
    description->centre_hz = centre_hz > 0 && centre_hz < 1e12 ? llrint(centre_hz) : 0;
    description->header_bytes = json_integer_value(json_object_get(capture, "core:header_bytes"));
    description->trailing_bytes = trailing;
    if (!description->type)
        return "core:datatype is not one that tvenc reads";
    if (channels < 1 || channels > TVENC_MAX_CHANNELS / (1 + description->type->is_complex))
        return "core:num_channels is out of range";
    description->channel_count = channels * (1 + description->type->is_complex);
    description->rate_hz =
        rate_hz > 0 && rate_hz < 1e12 ? ratio_of(llrint(1000 * rate_hz), 1000) : (tvenc_ratio){0};
    return description->header_bytes < 0 || trailing < 0 ? "a count of bytes is negative" : NULL;
}

static const char *read_lineup(struct sample_description *description, const json_t *lineup,
                               json_error_t *error)
{
    if (json_array_size(lineup) > MAX_STATIONS)
        return "tvenc:lineup is too long";
    description->station_count = (int)json_array_size(lineup);
    for (int i = 0; i < description->station_count; i++) {
        const char *channel = "";
        json_int_t hz;
        if (json_unpack_ex(json_array_get(lineup, (size_t)i), error, 0, "{s?s sI}", "tvenc:channel",
                           &channel, "tvenc:frequency", &hz) != 0)
            return error->text;
        av_strlcpy(description->stations[i].channel, channel,
                   sizeof description->stations[i].channel);
        description->stations[i].vision_hz = hz;
    }
    return NULL;
}

bool description_from_sigmf(struct sample_description *description, json_t *meta, const char *path,
                            struct fault *fault)
{
    json_t *global = json_object_get(meta, "global"),
           *version = json_object_get(global, "tvenc:format_version");
    if (json_integer_value(version) > SIGMF_FORMAT_VERSION)
        return fail(fault, "%s: was written by a later tvenc, in format %lld", path,
                    json_integer_value(version));
    json_error_t error;
    const char *wrong = read_core_keys(description, meta, &error);
    if (!wrong && version)
        wrong = read_tvenc_keys(description, global, &error);
    if (!wrong && version)
        wrong = read_lineup(description, json_object_get(global, "tvenc:lineup"), &error);
    return !wrong || fail(fault, "%s: its SigMF file is damaged: %s", path, wrong);
}

bool description_load_station(struct sample_description *description, const char *path, int index,
                              struct fault *fault)
{
    json_error_t error;
    json_t *meta = sigmf_load(path, &error),
           *lineup = json_object_get(json_object_get(meta, "global"), "tvenc:lineup");
    const char *wrong = read_tvenc_keys(description, json_array_get(lineup, (size_t)index), &error);
    json_decref(meta);
    return !wrong || fail(fault, "%s: its SigMF file is damaged: %s", path, wrong);
}

bool description_load(struct sample_description *description, const char *path, struct fault *fault)
{
    *description = (struct sample_description){0};
    json_error_t error;
    json_t *meta = sigmf_load(path, &error);
    bool loaded = meta ? description_from_sigmf(description, meta, path, fault)
                       : !error.text[0] || fail(fault, "%s: its SigMF file is damaged: line %d: %s",
                                                path, error.line, error.text);
    json_decref(meta);
    return loaded;
}

bool description_from_comment(struct sample_description *description, const char *comment)
{
    struct sample_description whole = *description;
    json_error_t error;
    json_t *keys = comment ? json_loads(comment, 0, NULL) : NULL;
    bool is_ours =
        json_integer_value(json_object_get(keys, "tvenc:format_version")) == SIGMF_FORMAT_VERSION &&
        !read_tvenc_keys(&whole, keys, &error) && whole.channel_count == description->channel_count;
    json_decref(keys);
    if (is_ours)
        *description = whole;
    return is_ours;
}
