#include "pipeline/monitoring/tuning_in.h"

#include <libavutil/avstring.h>
#include <stdlib.h>

#include "base/ratio.h"
#include "devices/tv_channels.h"

/* A receiver finds a carrier within this. */
enum { CAPTURE_HZ = 100000 };

static bool find_carrier(const struct sample_description *file,
                         const struct reception_request *request, int64_t *hz, struct fault *fault)
{
    *hz = request->vision_hz;
    for (int i = 0; i < file->station_count && !*hz && !request->channel_plan; i++)
        if (av_strcasecmp(file->stations[i].channel, request->channel) == 0)
            *hz = file->stations[i].vision_hz;
    if (*hz)
        return true;
    tvenc_config config = {sizeof config, request->config.standard, "rf",
                           .rf_system = request->config.rf_system};
    config.standard = config.standard || !file->is_ours ? config.standard : file->standard;
    config.rf_system = config.rf_system || !*file->rf_system ? config.rf_system : file->rf_system;
    tvenc_encoder *encoder;
    tvenc_error error;
    bool is_found =
        check_status(fault, tvenc_open(&encoder, &config, &error), &error) &&
        channel_vision_hz(request->channel_plan ? request->channel_plan
                                                : usual_channel_plan(tvenc_get_info(encoder)),
                          request->channel, hz, fault);
    tvenc_close(&encoder);
    return is_found;
}

static bool choose_station(struct sample_description *file, const char *path, int64_t hz,
                           struct fault *fault)
{
    char list[600] = "";
    for (int i = 0; i < file->station_count; i++) {
        const struct described_station *station = &file->stations[i];
        if (station->vision_hz >= hz - CAPTURE_HZ && station->vision_hz <= hz + CAPTURE_HZ)
            return description_load_station(file, path, i, fault);
        av_strlcatf(list, sizeof list, "%s%s%s%.9g MHz", i ? ", " : "", station->channel,
                    *station->channel ? " at " : "", (double)station->vision_hz / 1e6);
    }
    return fail_usage(fault, "%s: has no such channel; it has %s", path, list);
}

bool tune_in_channel(struct sample_description *description,
                     const struct reception_request *request, struct fault *fault)
{
    int64_t hz;
    if (!request->channel && !request->vision_hz)
        return true;
    if (!description->centre_hz)
        return fail_usage(fault,
                          "%s: does not say where it was tuned; --offset gives the carrier's place",
                          request->path);
    if (!find_carrier(description, request, &hz, fault))
        return false;
    if (description->station_count)
        return choose_station(description, request->path, hz, fault);

    int64_t offset_hz = hz - description->centre_hz;
    bool is_held = description->is_ours
                       ? llabs(offset_hz - description->rf_offset_hz) <= CAPTURE_HZ
                       : fabs((double)offset_hz) < ratio_value(description->rate_hz) / 2;
    if (!description->is_ours)
        description->rf_offset_hz = offset_hz;
    return is_held ||
           fail_usage(fault, "%s: is tuned to %.9g MHz, and has no channel at %.9g", request->path,
                      (double)description->centre_hz / 1e6, (double)hz / 1e6);
}
