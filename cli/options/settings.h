/* All that a command line can say. Zero stands for "not given". */
#ifndef CLI_OPTIONS_SETTINGS_H
#define CLI_OPTIONS_SETTINGS_H

#include "devices/device.h"
#include "formats/input/source.h"
#include "formats/text/values.h"

enum { MAX_OPTIONS = 160, MAX_LIST = 128 };

enum { DECODER_COMB, DECODER_NOTCH };

struct text_list {
    int count;
    const char *texts[MAX_LIST];
};

struct settings {
    const char *const *operands;
    int operand_count;
    const char *given[MAX_OPTIONS]; /* each option's text, by its place in the table */

    tvenc_config config; /* as far as options set it directly */
    const char *output, *modeline;
    bool split;
    struct rate rate;
    int sample_type, fit, scan, deinterlace, target; /* places in their lists of names */
    double range_mv[2], position[2];
    double luma_bandwidth_mhz, chroma_bandwidth_mhz;
    int64_t fsci;
    bool no_sinc_correction;

    int64_t start_ticks, duration_ticks, hold_ticks;
    int64_t frames, first_frame;
    bool repeat, shuffle, is_live;
    int64_t seed;

    struct track_wishes wishes;

    const char *input_format;
    double input_size[2];
    tvenc_ratio input_rate_hz;

    const char *offset, *audio;
    struct device_options device;
    const char *channel, *lineup;
    bool is_mixed; /* into a line-up, so that the output and its type are not its own */
    int channel_plan;
    int64_t vision_hz, deviation_hz;
    double volume;
    bool no_limiter, loop;

    const char *subtitles, *logo;
    const char *wss, *captions, *teletext, *teletext_subtitles, *station, *clock;
    bool no_captions;

    const char *chip, *registers;
    int mode, input_porch;
    struct text_list fields;
    bool as_i2cset;

    int decoder, line;
    bool whole_raster, by_fields, wants_second_language;

    int threads;
    bool overwrite, quiet, json, help;
};

/* Each is NULL unless one was named. */
const struct device *target_device(const struct settings *settings);
const char *channel_plan_of(const struct settings *settings);

/* `name` is an option's long name, without dashes. */
bool was_given(const struct settings *settings, const char *name);

#endif
