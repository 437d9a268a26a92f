#include "cli/options/input_options.h"

#include <libavutil/avstring.h>
#include <libavutil/pixdesc.h>
#include <string.h>

#include "base/numbers.h"
#include "base/spelling.h"
#include "formats/demux/media_file.h"
#include "formats/subtitles/subtitle_file.h"

/* A pipe's reader may be a player, whose own clock must then be the one that holds tvenc back. */
#define PIPE_PACE 1.0005

static bool check_live(const struct settings *settings, struct fault *fault)
{
    const char *tracks[] = {settings->subtitles, settings->captions, settings->teletext_subtitles};
    if (settings->operand_count > 1 || !source_is_stream(settings->operands[0]))
        return fail_usage(fault, "--live takes one input, which is a pipe or - for standard input");
    for (int i = 0; i < COUNT_OF(tracks); i++)
        if (tracks[i] && !wish_names_file(tracks[i]) && av_strcasecmp(tracks[i], NO_TRACK) != 0)
            return fail_usage(fault, "--live cannot wait for a track of subtitles, such as '%s'",
                              tracks[i]);
    return true;
}

bool check_inputs(const struct settings *settings, struct fault *fault)
{
    int dashes = 0, files = 0;
    for (int i = 0; i < settings->operand_count; i++) {
        const char *name = settings->operands[i];
        dashes += strcmp(name, "-") == 0;
        files += !source_is_pattern(name);
        if (settings->repeat && source_is_stream(name))
            return fail_usage(fault, "--repeat cannot go back in '%s', which is a stream", name);
    }
    if (settings->operand_count == 0)
        return fail_usage(fault, "no input: name a video or picture, - or test:bars");
    const char *others[] = {settings->registers, settings->captions, settings->teletext,
                            settings->subtitles, settings->logo,     settings->teletext_subtitles};
    for (int i = 0; i < COUNT_OF(others); i++)
        dashes += others[i] && strcmp(others[i], "-") == 0;
    if (dashes > 1)
        return fail_usage(fault, "standard input can be read only once");
    if (settings->repeat && settings->subtitles && source_is_stream(settings->subtitles))
        return fail_usage(fault, "--repeat cannot go back in '%s', which is a stream",
                          settings->subtitles);
    if (settings->shuffle && was_given(settings, "first-frame") && !was_given(settings, "seed"))
        return fail_usage(fault,
                          "--first-frame with --shuffle needs --seed, so that all parts agree");
    if (!files && (was_given(settings, "input-size") || was_given(settings, "input-scan") ||
                   settings->input_format))
        return fail_usage(fault, "the --input options describe files, and there are only patterns");
    return !settings->is_live || check_live(settings, fault);
}

static bool describe_capture(const struct settings *settings,
                             const struct configuration *configuration,
                             struct source_options *options, struct fault *fault)
{
    static const char *const NAMES[] = {
        [CAPTURE_ACTIVE] = "bus", [CAPTURE_RASTER] = "bus-raster", [CAPTURE_EMBEDDED] = "bt656"};
    if (!settings->input_format || was_given(settings, "input-size"))
        return true;
    for (enum capture capture = CAPTURE_ACTIVE; capture <= CAPTURE_EMBEDDED; capture++)
        if (av_strcasecmp(settings->input_format, NAMES[capture]) == 0)
            options->capture = capture;
    if (!options->capture)
        return fail_usage(
            fault, "--input-format needs --input-size, unless it is bt656, bus or bus-raster");
    const tvenc_chip *chip = configuration->chip;
    if (!chip && options->capture != CAPTURE_EMBEDDED)
        return fail_usage(fault, "--input-format %s needs --chip", settings->input_format);
    if (was_given(settings, "input-scan"))
        return fail_usage(fault, "--input-scan cannot be used with a capture, which has its own");

    tvenc_error error;
    options->port.size = sizeof options->port;
    if (!check_status(fault,
                      tvenc_chip_input_port(chip, &configuration->config, &options->port, &error),
                      &error))
        return false;
    if (options->port.embedded_sync)
        options->capture = CAPTURE_EMBEDDED;
    return options->capture != CAPTURE_EMBEDDED || !options->port.words[0] ||
           fail_usage(fault, "bt656 is YCbCr, but IDF chooses RGB; --set IDF=%d changes that",
                      options->port.ycbcr_idf);
}

static const char *pixel_format_at(int index)
{
    return av_get_pix_fmt_name(index);
}

static bool describe_raw_input(const struct settings *settings, struct source_options *options,
                               struct fault *fault)
{
    if (!was_given(settings, "input-size"))
        return true;
    options->raw_width = (int)settings->input_size[0];
    options->raw_height = (int)settings->input_size[1];
    options->raw_rate_hz = settings->input_rate_hz;
    if (options->raw_width != settings->input_size[0] ||
        options->raw_height != settings->input_size[1])
        return fail_usage(fault, "--input-size takes whole numbers, such as 640x480");

    char name[32] = "";
    const char *asked = settings->input_format ? settings->input_format : "yuv420p";
    for (size_t i = 0; asked[i] && i + 1 < sizeof name; i++)
        name[i] = (char)av_tolower(asked[i]);
    options->raw_format = av_get_pix_fmt_name(av_get_pix_fmt(name));
    if (!options->raw_format)
        return fail_usage(
            fault,
            "unknown input-format '%s'%s; choose from yuv420p, yuv422p, yuv444p, nv12, "
            "yuyv422, uyvy422, rgb24, bgr24, bgra, rgb565le, gray, or another that "
            "'ffmpeg -pix_fmts' lists",
            asked, suggestion_of(nearest_name_among(asked, pixel_format_at), "").text);
    return check_picture_size("--input-size", options->raw_width, options->raw_height, fault);
}

bool describe_inputs(const struct settings *settings, const struct configuration *configuration,
                     struct source_options *options, struct fault *fault)
{
    options->scan = (enum scan)settings->scan;
    options->wishes = settings->wishes;
    options->is_live = settings->is_live;
    options->live_pace = !settings->output                                 ? 0
                         : output_kind_of(settings->output) == OUTPUT_PIPE ? PIPE_PACE
                                                                           : 1;
    const char *video = options->wishes.tracks[TRACK_VIDEO];
    if (video && av_strcasecmp(video, NO_TRACK) == 0)
        return fail_usage(fault, "--video-track takes a number, as 'tvenc tracks' gives them");
    return describe_capture(settings, configuration, options, fault) &&
           describe_raw_input(settings, options, fault);
}
