#include "formats/samples/sigmf.h"

#include <libavutil/avstring.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "formats/samples/sample_types.h"
#include "formats/text/modeline_text.h"
#include "formats/text/text_file.h"
#include "system/input_file.h"
#include "system/input_stream.h"
#include "system/names.h"

#define SIGMF_DATA ".sigmf-data"

char *sigmf_meta_path(const char *data_path)
{
    size_t stem = name_has_extension(data_path, SIGMF_DATA)
                      ? (size_t)(name_extension(data_path) - data_path)
                      : strlen(data_path);
    return text_of("%.*s.sigmf-meta", (int)stem, data_path);
}

static json_t *describe_ratio(tvenc_ratio ratio)
{
    return json_pack("[II]", (json_int_t)ratio.num, (json_int_t)ratio.den);
}

json_t *sigmf_describe_channels(const struct recording *recording)
{
    json_t *channels = json_array();
    double span = recording->full_scale ? 32768.0 / recording->full_scale : 1;
    for (int c = 0; c < recording->channel_count; c++) {
        const tvenc_channel *channel = &recording->info->channels[recording->first_channel + c];
        channels = json_appended(channels,
                                 json_pack("{ss s[ff] sf sf sf}", "name", channel->name, "range_mv",
                                           span * channel->low_mv, span * channel->high_mv,
                                           "sync_mv", channel->sync_mv, "black_mv",
                                           channel->black_mv, "white_mv", channel->white_mv));
    }
    return channels;
}

static json_t *describe_inputs(const struct recording *recording)
{
    json_t *inputs = json_array();
    for (int i = 0; i < recording->input_count; i++)
        inputs = json_appended(inputs, json_from_name(name_base(recording->inputs[i])));
    return inputs;
}

static json_t *describe_core(const struct recording *recording, const char *data_path)
{
    const tvenc_info *info = recording->info;
    json_t *global = json_pack("{ss ss sf si ss+ s[{ss ss sb}]}", "core:version", "1.2.5",
                               "core:datatype", sample_type_of(info)->sigmf_datatype,
                               "core:sample_rate", ratio_value(info->rate_hz), "core:num_channels",
                               info->rf_system ? 1 : recording->channel_count, "core:recorder",
                               "tvenc ", tvenc_version(), "core:extensions", "name", "tvenc",
                               "version", "1.0.0", "optional", true);
    if (strcmp(name_extension(data_path), SIGMF_DATA) != 0)
        global = json_with(global, "core:dataset", json_from_name(name_base(data_path)));
    if (recording->trailing_bytes)
        global = json_with(global, "core:trailing_bytes", json_integer(recording->trailing_bytes));
    return global;
}

static json_t *with_rf(json_t *global, const tvenc_info *info)
{
    const struct {
        const char *key;
        bool is_set;
    } flags[] = {{"tvenc:group_delay", info->group_delay},
                 {"tvenc:rf_inverted", info->rf_inverted},
                 {"tvenc:second_language", info->second_language},
                 {"tvenc:video_emphasis", info->video_emphasis}};
    global = json_with(global, "tvenc:rf_system", json_string(info->rf_system));
    global = json_with(global, "tvenc:rf_offset", json_integer(info->rf_offset_hz));
    for (int i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].is_set)
            global = json_with(global, flags[i].key, json_true());
    if (info->stereo)
        global = json_with(global, "tvenc:stereo", json_string(info->stereo));
    if (info->deviation_hz > 0) {
        global = json_with(global, "tvenc:deviation", json_real(info->deviation_hz));
        global =
            json_with(global, "tvenc:sound_subcarrier", json_integer(info->sound_subcarrier_hz));
    }
    return global;
}

static json_t *with_signal(json_t *global, const struct recording *recording)
{
    const tvenc_info *info = recording->info;
    tvenc_ratio aspect =
        ratio_times(info->pixel_aspect, ratio_of(info->picture_width, info->picture_height));
    global = json_with(global, "tvenc:format_version", json_integer(SIGMF_FORMAT_VERSION));
    global = json_with(global, "tvenc:standard", json_string(info->standard));
    global = json_with(global, "tvenc:signal", json_string(info->signal));
    global = json_with(global, "tvenc:sample_rate", describe_ratio(info->rate_hz));
    global = json_with(global, "tvenc:frame_rate", describe_ratio(info->frame_rate_hz));
    global = json_with(global, "tvenc:lines", json_integer(info->lines));
    global = json_with(global, "tvenc:aspect", describe_ratio(aspect));
    global = json_with(global, "tvenc:channels", sigmf_describe_channels(recording));
    if (info->progressive)
        global = json_with(global, "tvenc:progressive", json_true());
    if (info->mono)
        global = json_with(global, "tvenc:mono", json_true());
    if (info->sinc_correction)
        global = json_with(global, "tvenc:sinc_correction", json_true());
    if (info->dac_bits)
        global = json_with(global, "tvenc:dac_bits", json_integer(info->dac_bits));
    if (info->modeline)
        global =
            json_with(global, "tvenc:modeline", json_string(modeline_text(info->modeline).text));
    if (info->rf_system)
        global = with_rf(global, info);
    if (info->fsci)
        global = json_with(global, "tvenc:fsci", json_integer(info->fsci));
    return global;
}

char *sigmf_describe_signal(const struct recording *recording)
{
    json_t *keys = with_signal(json_object(), recording);
    char *text = keys ? json_dumps(keys, JSON_COMPACT | JSON_REAL_PRECISION(9)) : NULL;
    json_decref(keys);
    return text;
}

static json_t *describe_lineup(const struct recording *recording)
{
    json_t *lineup = json_array();
    for (int i = 0; i < recording->station_count; i++) {
        const struct station *station = &recording->stations[i];
        struct recording alone = *recording;
        alone.info = station->info;
        json_t *keys = json_pack("{ss* sI}", "tvenc:channel", station->channel, "tvenc:frequency",
                                 (json_int_t)station->vision_hz);
        lineup = json_appended(lineup, with_signal(keys, &alone));
    }
    return lineup;
}

static json_t *describe_global(const struct recording *recording, const char *data_path)
{
    json_t *global = with_signal(describe_core(recording, data_path), recording);
    global = json_with(global, "tvenc:first_frame", json_integer(recording->first_frame));
    global = json_with(global, "tvenc:frames", json_integer(recording->frame_count));
    if (recording->station_count)
        global = json_with(global, "tvenc:lineup", describe_lineup(recording));
    return json_with(global, "tvenc:inputs", describe_inputs(recording));
}

json_t *sigmf_describe(const struct recording *recording, const char *data_path)
{
    json_t *capture = json_pack("{si sI}", "core:sample_start", 0, "core:global_index",
                                (json_int_t)recording->first_sample);
    if (recording->vision_hz)
        capture = json_with(capture, "core:frequency",
                            json_integer(recording->vision_hz - recording->info->rf_offset_hz));
    if (recording->header_bytes)
        capture = json_with(capture, "core:header_bytes", json_integer(recording->header_bytes));
    return json_pack("{so s[o] s[]}", "global", describe_global(recording, data_path), "captures",
                     capture, "annotations");
}

static size_t read_more(void *bytes, size_t size, void *input)
{
    return input_stream_read(input, bytes, size);
}

/* json_load_file() takes no Unicode name on Windows. */
static json_t *load_large(const char *path, json_error_t *error)
{
    struct input_stream input;
    struct fault fault = {0};
    json_t *json = input_stream_open(&input, path, "metadata", &fault)
                       ? json_load_callback(read_more, &input, 0, error)
                       : NULL;
    if (fault.kind != FAULT_NONE)
        av_strlcpy(error->text, fault_cause(&fault, path), sizeof error->text);
    input_stream_close(&input);
    return json;
}

json_t *sigmf_load(const char *data_path, json_error_t *error)
{
    char *meta_path = sigmf_meta_path(data_path);
    struct fault fault = {0};
    json_t *meta = NULL;
    *error = (json_error_t){0};
    if (meta_path && file_kind_of(meta_path) == FILE_REGULAR) {
        /* An editor may have saved it with a byte-order mark, or as UTF-16. */
        char *text = text_file_read(meta_path, &fault);
        meta = text ? json_loads(text, 0, error) : load_large(meta_path, error);
        free(text);
    }
    free(meta_path);
    return meta;
}

bool sigmf_is_ours(const char *data_path)
{
    json_error_t error;
    json_t *meta = sigmf_load(data_path, &error);
    bool ours = json_object_get(json_object_get(meta, "global"), "tvenc:format_version");
    json_decref(meta);
    return ours;
}
