/* What plays samples. Each device has a file, and a row in the table of device.c. */
#ifndef DEVICES_DEVICE_H
#define DEVICES_DEVICE_H

#include "formats/output/sink.h"

/* Where a radio is to put IQ. */
struct tuning {
    int64_t centre_hz;
    double width_hz; /* twice the distance to the farthest thing that is sent */
};

/* Samples that another program is to play. */
struct playback {
    const tvenc_info *info;
    const char *path; /* as words for a shell, one for each file; NULL for standard output */
    bool is_file, repeats;
    int64_t sample_count; /* of a file */
    struct tuning tuning;
};

/* The user's wishes. Each device takes those that it has, and a text may be NULL. */
struct device_options {
    int index;
    const char *dacs;
    const char *sdr, *gain, *antenna;
};

/* A device, as one command uses it. */
struct device_link {
    const struct device *device; /* NULL if there is none */
    struct device_options options;
    tvenc_sample_type sample_type;
    int full_scale; /* of an s16, where the device takes less than all of it; else 0 */
    void *connection;
};

/* Samples that tvenc is to play itself, interleaved. */
struct play_request {
    tvenc_ratio rate_hz;
    int channel_count;
    const char *channel_names[TVENC_MAX_CHANNELS];
    const char *path; /* of the sample file, which has no sound; NULL when encoding */
    struct tuning tuning;
    bool is_live; /* so that little is to be queued */
};

struct device {
    const char *name;  /* for --target; NULL if no other program plays to it */
    const char *title; /* with its article */
    const char *extension;
    tvenc_sample_type sample_type;
    int full_scale;
    bool is_radio;
    double max_rate_hz, tuning_hz[2]; /* of a radio; zeros if they are not known beforehand */

    /* Sets the rate, and any correction. `usual` is what the configuration comes to without a
     * device. */
    bool (*fit)(const struct device_link *link, const tvenc_info *usual, tvenc_config *config,
                struct fault *fault);
    /* For the caller to free. NULL if there is none. */
    char *(*command)(const struct playback *playback);

    /* The rest are for one that tvenc plays to itself. Each but `open` may be NULL. */
    /* Adds an object for each that is plugged in, with its "options" and "description". */
    bool (*list)(json_t *found, struct fault *fault);
    /* For one that must be asked what it takes. It corrects the link's type and full scale. */
    bool (*connect)(struct device_link *link, struct fault *fault);
    void (*disconnect)(struct device_link *link);
    bool (*takes_sound)(const struct device_options *options);
    /* *sound is NULL, or takes stereo sound ahead of its samples and is closed with the player. */
    struct sink *(*open)(const struct device_link *link, const struct play_request *request,
                         struct sink **sound, struct fault *fault);
};

extern const struct device fl2k_device, hackrf_device, bladerf_device, pluto_device, uhd_device,
    soapy_device;

/* NULL past the last. Those with a name come first. */
const struct device *device_at(int index);

/* `device` may be NULL. Unlink it even after a failure. */
bool device_link(struct device_link *link, const struct device *device,
                 const struct device_options *options, struct fault *fault);
void device_unlink(struct device_link *link);

/* Sets the type and the rate, for a device that plays `path`, or that tvenc plays to if that is
 * NULL. */
bool device_fit(const struct device_link *link, const char *path, const tvenc_info *usual,
                tvenc_config *config, struct fault *fault);

/* *sound is as for a device's `open`. The sink takes samples of the link's type, at their own full
 * scale. */
struct sink *device_open(const struct device_link *link, const struct play_request *request,
                         struct sink **sound, struct fault *fault);

#endif
