/* What encode and play share: one job, or the channels of a line-up, run with their progress
 * shown. */
#ifndef CLI_ENCODING_BROADCAST_H
#define CLI_ENCODING_BROADCAST_H

#include "cli/encoding/encoding.h"
#include "cli/options/lineup_options.h"
#include "pipeline/lineup.h"

#define REPEAT_NEVER_ENDS "--repeat never ends, so a file needs --duration or --frames"

/* It must not move. */
struct broadcast {
    const struct settings *settings;
    struct device_link link;
    struct lineup_settings *lineup; /* NULL for one job */
    int count;
    struct encoding *encodings;
    struct lineup_channel channels[MAX_STATIONS];
    struct station stations[MAX_STATIONS];

    /* Of the whole stream. */
    tvenc_info info;
    struct recording recording;
    struct tuning tuning;
    const struct job *longest;

    struct workers_totals totals; /* its frames are those of `info` */
    double seconds_taken;
};

/* `device` may be NULL. An endless one feeds something that takes a signal for ever. Close it even
 * after a failure. */
bool broadcast_open(struct broadcast *broadcast, const struct command *command,
                    const struct settings *settings, const struct device *device, bool is_endless,
                    struct fault *fault);
void broadcast_close(struct broadcast *broadcast);

/* `sound` takes the stereo sound, and may be NULL. */
bool broadcast_run(struct broadcast *broadcast, struct sink *sink, struct sink *sound,
                   struct fault *fault);

#endif
