/* What plays samples. Each device has a file, and a row in the table of device.c. */
#ifndef DEVICES_DEVICE_H
#define DEVICES_DEVICE_H

#include "formats/output/sink.h"

/* Samples that another program is to play. */
struct playback {
    const tvenc_info *info;
    const char *path; /* as one word for a shell; NULL for standard output */
    bool is_file, is_split, repeats;
    int64_t vision_hz; /* on the air; 0 if none was named */
};

/* The user's wishes. Each device takes those that it has. */
struct device_options {
    int index;
    const char *dacs; /* may be NULL */
};

/* Samples that tvenc is to play itself, interleaved. */
struct play_request {
    struct device_options options;
    tvenc_ratio rate_hz;
    int channel_count;
    const char *channel_names[TVENC_MAX_CHANNELS];
    const char *path; /* of the sample file, which has no sound; NULL when encoding */
};

struct device {
    const char *name, *title;
    const char *signal; /* that it implies; may be NULL */
    const char *extension;
    tvenc_sample_type sample_type;

    /* Sets the rate, and any correction. `usual` is what the configuration comes to without a
     * device. */
    bool (*fit)(const tvenc_info *usual, tvenc_config *config, struct fault *fault);
    /* For the caller to free. NULL if there is none. */
    char *(*command)(const struct playback *playback);

    /* These are NULL if only another program can play to it. */
    bool (*takes_sound)(const struct device_options *options);
    /* *sound is NULL, or takes stereo sound ahead of its samples and is closed with the player. */
    struct sink *(*open)(const struct play_request *request, struct sink **sound,
                         struct fault *fault);
};

extern const struct device fl2k_device, hackrf_device;

/* NULL past the last. */
const struct device *device_at(int index);

/* Sets the type and the rate, for a device that plays `path`, or that tvenc plays to if that is
 * NULL. */
bool device_fit(const struct device *device, const char *path, const tvenc_info *usual,
                tvenc_config *config, struct fault *fault);

#endif
