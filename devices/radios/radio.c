#include "devices/radios/radio.h"

#include <math.h>

#include "base/ratio.h"

bool radio_fit(const struct device_link *link, const tvenc_info *usual, tvenc_config *config,
               struct fault *fault)
{
    const struct device *device = link->device;
    (void)usual;
    int64_t hz = ratio_is_unset(config->rate_hz) ? USUAL_RADIO_RATE_HZ
                                                 : llrint(ratio_value(config->rate_hz));
    config->rate_hz = ratio_of(hz, 1);
    return device->max_rate_hz == 0 || (double)hz <= device->max_rate_hz ||
           fail_usage(fault, "%s takes at most %g MS/s, not %.9g", device->title,
                      device->max_rate_hz / 1e6, (double)hz / 1e6);
}

bool radio_check_tuning(const char *title, const double range_hz[2], struct tuning tuning,
                        struct fault *fault)
{
    double hz = (double)tuning.centre_hz;
    return range_hz[1] == 0 || (hz >= range_hz[0] && hz <= range_hz[1]) ||
           fail_usage(fault, "%s tunes from %.9g to %.9g MHz, and this needs %.9g", title,
                      range_hz[0] / 1e6, range_hz[1] / 1e6, hz / 1e6);
}

int64_t radio_filter_hz(const struct playback *playback)
{
    return llrint(
        fmin(ceil(playback->tuning.width_hz / 1e5) * 1e5, ratio_value(playback->info->rate_hz)));
}
