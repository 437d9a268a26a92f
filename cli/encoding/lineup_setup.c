#include "cli/encoding/lineup_setup.h"

#include <math.h>
#include <strings.h>

#include "base/ratio.h"
#include "devices/band_plan.h"

/* Each channel is made alone, as s16, for the mixer. */
static bool configure_channels(struct broadcast *broadcast, struct planned_channel *planned,
                               struct fault *fault)
{
    for (int i = 0; i < broadcast->count; i++) {
        struct encoding *encoding = &broadcast->encodings[i];
        encoding_close(encoding);
        if (!encoding_configure(encoding, &broadcast->lineup->channels[i], &(struct device_link){0},
                                fault))
            return fail_at(broadcast->lineup->labels[i], fault);
        planned[i] = (struct planned_channel){
            broadcast->lineup->labels[i], tvenc_get_info(encoding->encoder), encoding->vision_hz};
    }
    return true;
}

/* The type and the rate of the mix, as the options and the device have them. */
static bool choose_stream(struct broadcast *broadcast, const struct planned_channel *planned,
                          tvenc_config *stream, struct fault *fault)
{
    const struct settings *settings = broadcast->settings;
    const struct device *device = broadcast->link.device;
    tvenc_ratio usual_hz = ratio_of(band_usual_rate_hz(broadcast->tuning), 1);
    if (device && device->max_rate_hz > 0 && ratio_value(usual_hz) > device->max_rate_hz)
        usual_hz = ratio_of(llrint(device->max_rate_hz), 1);
    const tvenc_info *first = tvenc_get_info(broadcast->encodings->encoder);
    *stream = (tvenc_config){sizeof *stream, .signal = "rf", .rate_hz = usual_hz};
    if (!choose_type(settings, stream, fault) ||
        (was_given(settings, "rate") &&
         !rate_in_hertz(settings->rate, first->standard_subcarrier_hz, &stream->rate_hz, fault)) ||
        (device && !device_fit(&broadcast->link, settings->output, first, stream, fault)))
        return false;
    stream->sample_type = stream->sample_type ? stream->sample_type : TVENC_S16;
    return band_check_rate(planned, broadcast->count, broadcast->tuning,
                           ratio_value(stream->rate_hz), fault);
}

static bool tune_channels(struct broadcast *broadcast, struct fault *fault)
{
    struct planned_channel planned[MAX_STATIONS];
    struct settings *channels = broadcast->lineup->channels;
    tvenc_config stream;
    for (int i = 0; i < broadcast->count; i++) {
        channels[i].is_mixed = true;
        channels[i].config.signal = "rf";
        channels[i].rate = (struct rate){0};
        channels[i].threads =
            ((channels[i].threads ? channels[i].threads : workers_default_threads()) +
             broadcast->count - 1) /
            broadcast->count;
    }
    if (!configure_channels(broadcast, planned, fault) ||
        !band_choose_tuning(planned, broadcast->count, &broadcast->tuning, fault) ||
        !choose_stream(broadcast, planned, &stream, fault))
        return false;
    for (int i = 0; i < broadcast->count; i++) {
        channels[i].rate.value = stream.rate_hz;
        channels[i].config.rf_offset_hz =
            broadcast->encodings[i].vision_hz - broadcast->tuning.centre_hz;
    }
    if (!configure_channels(broadcast, planned, fault))
        return false;
    broadcast->info = *tvenc_get_info(broadcast->encodings->encoder);
    broadcast->info.sample_type = stream.sample_type;
    broadcast->info.sample_bytes = 2 * (size_t)sample_type_of(&broadcast->info)->bytes;
    return true;
}

static bool start_channel(struct broadcast *broadcast, int index, struct job_role role,
                          struct fault *fault)
{
    struct encoding *encoding = &broadcast->encodings[index];
    const char *label = broadcast->lineup->labels[index];
    broadcast->stations[index] = (struct station){tvenc_get_info(encoding->encoder),
                                                  encoding->settings->channel, encoding->vision_hz};
    broadcast->channels[index].label = label;
    if (encoding_start(encoding, &(struct device_link){0}, role, fault)) {
        broadcast->channels[index].job = &encoding->job;
        broadcast->channels[index].only_fills =
            !role.is_endless && encoding->job.expected_frames == FOREVER;
        return true;
    }
    if (!role.forgives || fault->kind == FAULT_USAGE)
        return fail_at(label, fault);
    warn("%s: %s; that channel is off the air", label, fault->text);
    fault->kind = FAULT_NONE;
    return true;
}

bool lineup_set_up(struct broadcast *broadcast, bool is_endless, struct fault *fault)
{
    const struct settings *settings = broadcast->settings;
    const struct device *device = broadcast->link.device;
    if ((device && !device->is_radio) ||
        (settings->config.signal && strcasecmp(settings->config.signal, "rf") != 0) ||
        (settings->output && sink_kind_for(settings->output)->fit))
        return fail_usage(fault, "a line-up is rf, for a file or an SDR%s",
                          settings->output ? "" : ": add --sdr");
    if (!tune_channels(broadcast, fault))
        return false;
    bool has_end = false;
    for (int i = 0; i < broadcast->count; i++) {
        if (!start_channel(broadcast, i, (struct job_role){is_endless, !settings->output}, fault))
            return false;
        has_end |= broadcast->channels[i].job && !broadcast->channels[i].only_fills;
    }
    broadcast->longest = lineup_longest_job(broadcast->channels, broadcast->count);
    if (!broadcast->longest)
        return fail(fault, "%s: none of its channels can be played", settings->lineup);
    broadcast->recording = (struct recording){&broadcast->info,
                                              .channel_count = 2,
                                              .inputs = &settings->lineup,
                                              .input_count = 1,
                                              .vision_hz = broadcast->stations[0].vision_hz,
                                              .stations = broadcast->stations,
                                              .station_count = broadcast->count};
    return has_end || fail_usage(fault, REPEAT_NEVER_ENDS);
}
