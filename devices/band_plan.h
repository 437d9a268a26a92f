/* Fits several channels into the band of one radio. */
#ifndef DEVICES_BAND_PLAN_H
#define DEVICES_BAND_PLAN_H

#include "devices/device.h"

struct planned_channel {
    const char *label; /* for messages */
    const tvenc_info *info;
    int64_t vision_hz;
};

/* To the middle of them all. Refuses any that overlap. */
bool band_choose_tuning(const struct planned_channel *channels, int count, struct tuning *tuning,
                        struct fault *fault);

/* A whole number of MS/s, with room for the radio's own filter. */
int64_t band_usual_rate_hz(struct tuning tuning);

/* Names the channel that lies farthest out. */
bool band_check_rate(const struct planned_channel *channels, int count, struct tuning tuning,
                     double rate_hz, struct fault *fault);

/* For a signal whose vision carrier has its own offset. */
struct tuning tuning_of_one(const tvenc_info *info, int64_t vision_hz);

#endif
