/* What all SDR transmitters share. */
#ifndef DEVICES_RADIOS_RADIO_H
#define DEVICES_RADIOS_RADIO_H

#include "devices/device.h"

enum { USUAL_RADIO_RATE_HZ = 16000000 };

/* A device's `fit`: a whole number of hertz, within its limit. */
bool radio_fit(const struct device_link *link, const tvenc_info *usual, tvenc_config *config,
               struct fault *fault);

bool radio_check_tuning(const char *title, const double range_hz[2], struct tuning tuning,
                        struct fault *fault);

/* What its analog filter should pass, in whole hertz. */
int64_t radio_filter_hz(const struct playback *playback);

#endif
