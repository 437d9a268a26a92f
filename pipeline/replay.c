#include "pipeline/replay.h"

#include <string.h>

#include "base/numbers.h"
#include "system/stop.h"

bool replay_takes(const char *path)
{
    return sigmf_is_ours(path) || sample_type_of_extension(path);
}

bool replay_open(struct sample_file *file, const char *path, struct fault *fault)
{
    struct sample_description description;
    *file = (struct sample_file){0};
    if (!description_load(&description, path, fault) ||
        !sample_file_open(file, path, &description, fault))
        return false;
    if (!file->description.is_ours) {
        file->description.channel_count = 1;
        file->description.channels[0] = (struct sample_channel){"CVBS", -320, 960};
    }
    return true;
}

/* Halves round up, even where a float holds a hair less. */
#define TIE_BREAK (0.5 + 1.0 / 512)

static void round_to_s8(int8_t *codes, const float *values, int count,
                        const struct sample_description *description)
{
    bool is_volts = description->type->type == TVENC_F32;
    for (int c = 0; c < description->channel_count; c++) {
        const struct sample_channel *channel = &description->channels[c];
        double gain = is_volts ? 256e3 / fmax(channel->high_mv - channel->low_mv, 1) : 128;
        double offset = is_volts ? TIE_BREAK - gain * channel->low_mv / 1e3 : 128 + TIE_BREAK;
        for (int i = c; i < count * description->channel_count; i += description->channel_count)
            codes[i] = (int8_t)((int)clamp_double(gain * values[i] + offset, 0, 255) - 128);
    }
}

static bool send_file(struct sample_file *file, struct sink *player, bool repeat,
                      struct fault *fault)
{
    static float values[SAMPLES_PER_READ * TVENC_MAX_CHANNELS];
    static int8_t codes[SAMPLES_PER_READ * TVENC_MAX_CHANNELS];
    for (int count = 1; (count > 0 || repeat) && !stop_requested();) {
        if ((count == 0 && !sample_file_seek(file, 0, fault)) ||
            !sample_file_read(file, values, &count, fault))
            return false;
        round_to_s8(codes, values, count, &file->description);
        if (!sink_write(player, codes, (size_t)count * (size_t)file->description.channel_count,
                        fault))
            return false;
    }
    return player->kind->finish(player, 0, fault);
}

bool replay_run(struct sample_file *file, const struct device *device,
                const struct device_options *options, bool repeat, struct fault *fault)
{
    const struct sample_description *description = &file->description;
    struct play_request request = {*options, description->rate_hz, description->channel_count,
                                   .path = file->path};
    for (int c = 0; c < description->channel_count; c++)
        request.channel_names[c] = description->channels[c].name;
    if (!sample_file_seek(file, 0, fault))
        return false;
    if (description->type->is_complex || strncmp(description->channels[0].name, "TMDS", 4) == 0)
        return fail(fault, "%s: holds RF or DVI, which an %s cannot play", file->path,
                    device->title);

    struct sink *sound, *player = device->open(&request, &sound, fault);
    bool played = player && send_file(file, player, repeat, fault);
    sink_close(&player);
    return played;
}
