#include "pipeline/replay.h"

#include <math.h>
#include <string.h>

#include "base/ratio.h"
#include "formats/samples/sample_codes.h"
#include "system/names.h"
#include "system/stop.h"

bool replay_takes(const char *path)
{
    return sigmf_is_ours(path) || sample_type_of_extension(path) ||
           name_has_extension(path, ".sigmf-data");
}

static bool open_file(struct sample_file *file, const char *path, struct fault *fault)
{
    struct sample_description loaded, *description = &file->description;
    if (!description_load(&loaded, path, fault) || !sample_file_open(file, path, &loaded, fault))
        return false;
    if (!description->type)
        return fail(fault, "%s: has no SigMF file to say what it holds", path);
    if (description->is_ours)
        return true;
    bool is_iq = description->type->is_complex;
    description->channel_count = 1 + is_iq;
    description->channels[0] = is_iq ? (struct sample_channel){"I", -1000, 1000}
                                     : (struct sample_channel){"CVBS", -320, 960};
    description->channels[1] = (struct sample_channel){"Q", -1000, 1000};
    return true;
}

bool replay_open(struct replay *replay, const char *const *paths, int count, struct fault *fault)
{
    *replay = (struct replay){0};
    for (int i = 0; i < count; i++) {
        if (i == TVENC_MAX_CHANNELS || !replay_takes(paths[i]))
            return fail_usage(fault, "a sample file is played alone");
        const struct sample_description *own = &replay->files[i].description,
                                        *first = &replay->files[0].description;
        if (!open_file(&replay->files[replay->count++], paths[i], fault))
            return false;
        bool is_part = own->is_ours && own->channel_count == 1 &&
                       ratio_equals(own->rate_hz, first->rate_hz) &&
                       strcmp(own->signal, first->signal) == 0 && strcmp(own->signal, "cvbs") != 0;
        if (count > 1 && !is_part)
            return fail_usage(fault, "a sample file is played alone, unless --split made them all");
    }
    return true;
}

void replay_close(struct replay *replay)
{
    for (int i = 0; i < replay->count; i++)
        sample_file_close(&replay->files[i]);
}

static bool holds_iq(const struct sample_description *file)
{
    return file->type->is_complex || *file->rf_system;
}

/* Puts a file's channels at `shares`, from -1 to 1 over their ranges. IQ has its own full scale. */
static void spread(float *shares, int stride, const float *values, int count,
                   const struct sample_description *file)
{
    for (int c = 0; c < file->channel_count; c++) {
        double high = file->channels[c].high_mv, low = file->channels[c].low_mv,
               span = fmax(high - low, 1);
        bool is_volts = file->type->type == TVENC_F32, is_iq = holds_iq(file);
        float gain = (float)(is_iq ? (is_volts ? 1 : high / 1000) : is_volts ? 2e3 / span : 1);
        float offset = (float)(is_volts && !is_iq ? -(high + low) / span : 0);
        for (int i = 0; i < count; i++)
            shares[i * stride + c] = gain * values[i * file->channel_count + c] + offset;
    }
}

/* *count is 0 at the end. */
static bool read_shares(struct replay *replay, float *shares, int channels, int *count,
                        struct fault *fault)
{
    static float values[SAMPLES_PER_READ * TVENC_MAX_CHANNELS];
    for (int i = 0, own; i < replay->count; i++, *count = own) {
        struct sample_file *file = &replay->files[i];
        if (!sample_file_read(file, values, &own, fault))
            return false;
        if (i > 0 && own != *count)
            return fail(fault, "%s: is not as long as %s", file->path, replay->files[0].path);
        spread(shares + i, channels, values, own, &file->description);
    }
    return true;
}

static bool rewind_files(struct replay *replay, struct fault *fault)
{
    for (int i = 0; i < replay->count; i++)
        if (!sample_file_seek(&replay->files[i], 0, fault))
            return false;
    return true;
}

static bool send_files(struct replay *replay, struct sink *player, tvenc_sample_type type,
                       int channels, struct fault *fault)
{
    static float shares[SAMPLES_PER_READ * TVENC_MAX_CHANNELS],
        codes[SAMPLES_PER_READ * TVENC_MAX_CHANNELS];
    size_t value_bytes = (size_t)real_sample_type(type)->bytes;
    for (int count = 1; (count > 0 || replay->repeats) && !stop_requested();) {
        if ((count == 0 && !rewind_files(replay, fault)) ||
            !read_shares(replay, shares, channels, &count, fault))
            return false;
        codes_of_values(codes, type, shares, (size_t)count * (size_t)channels);
        if (!sink_write(player, codes, (size_t)count * (size_t)channels * value_bytes, fault))
            return false;
    }
    return player->kind->finish(player, 0, fault);
}

static bool describe_playing(const struct replay *replay, const struct device *device,
                             struct play_request *request, struct fault *fault)
{
    const struct sample_description *first = &replay->files[0].description;
    *request = (struct play_request){
        first->rate_hz, .path = replay->files[0].path,
        .tuning = {replay->vision_hz ? replay->vision_hz - first->rf_offset_hz : first->centre_hz,
                   ratio_value(first->rate_hz)}};
    for (const struct sample_file *file = replay->files; file < replay->files + replay->count;
         file++)
        for (int c = 0; c < file->description.channel_count; c++)
            request->channel_names[request->channel_count++] = file->description.channels[c].name;
    if (device->is_radio && !holds_iq(first))
        return fail(fault, "%s: holds baseband video, and %s sends RF; encode it with --signal rf",
                    request->path, device->title);
    if (!device->is_radio && (holds_iq(first) || strstr(first->signal, "dvi")))
        return fail(fault, "%s: holds RF or DVI, which %s cannot play", request->path,
                    device->title);
    return !device->is_radio || request->tuning.centre_hz > 0 ||
           fail_usage(fault, "%s: does not say its frequency, so give --channel or --frequency",
                      request->path);
}

bool replay_run(struct replay *replay, const struct device_link *link, struct fault *fault)
{
    struct play_request request;
    if (!rewind_files(replay, fault) || !describe_playing(replay, link->device, &request, fault))
        return false;
    struct sink *sound, *player = device_open(link, &request, &sound, fault);
    bool played =
        player && send_files(replay, player, link->sample_type, request.channel_count, fault);
    sink_close(&player);
    return played;
}
