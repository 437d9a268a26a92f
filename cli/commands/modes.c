/* tvenc modes */
#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/table.h"
#include "devices/tv_channels.h"
#include "formats/input/patterns.h"
#include "formats/text/json_build.h"

static json_t *signals_of(const char *standard)
{
    json_t *names = json_array();
    for (int i = 0; tvenc_name_at(TVENC_SIGNALS, i); i++) {
        tvenc_config config = {sizeof config, standard, tvenc_name_at(TVENC_SIGNALS, i)};
        if (tvenc_check(&config, NULL) == TVENC_OK)
            names = json_appended(names, json_string(config.signal));
    }
    return names;
}

static json_t *describe_standard(const tvenc_info *info)
{
    double line_rate_hz = ratio_value(ratio_times(info->frame_rate_hz, ratio_of(info->lines, 1)));
    return json_pack("{ss si si si sb sf sf sf ss so}", "name", info->standard, "width",
                     info->width, "height", info->height, "lines", info->lines, "interlaced",
                     info->fields == 2, "frame_rate_hz", line_rate_hz / info->lines, "line_rate_hz",
                     line_rate_hz, "rate_hz", ratio_value(info->rate_hz), "signal", info->signal,
                     "signals", signals_of(info->standard));
}

static json_t *describe_signal(const tvenc_info *info)
{
    json_t *channels = json_array();
    for (int c = 0; c < info->channel_count; c++)
        channels = json_appended(channels, json_string(info->channels[c].name));
    return json_pack("{ss so}", "name", info->signal, "channels", channels);
}

/* The standards or the signals, each by what an encoder makes of it. */
static json_t *describe_list(tvenc_list list, json_t *(*describe)(const tvenc_info *info))
{
    json_t *rows = json_array();
    for (int i = 0; tvenc_name_at(list, i); i++) {
        tvenc_config config = {sizeof config};
        *(list == TVENC_STANDARDS ? &config.standard : &config.signal) = tvenc_name_at(list, i);
        tvenc_encoder *encoder;
        json_t *row = tvenc_open(&encoder, &config, NULL) == TVENC_OK
                          ? describe(tvenc_get_info(encoder))
                          : NULL;
        tvenc_close(&encoder);
        rows = json_appended(
            rows, json_with(row, "description", json_string(tvenc_description_at(list, i))));
    }
    return rows;
}

static json_t *describe_channel_plans(void)
{
    json_t *plans = json_array();
    for (int i = 0; channel_plan_at(i); i++)
        plans = json_appended(plans, json_pack("{ss ss}", "name", channel_plan_at(i), "channels",
                                               channels_of_plan(channel_plan_at(i)).text));
    return plans;
}

static json_t *describe_all(void)
{
    json_t *standards = describe_list(TVENC_STANDARDS, describe_standard),
           *signals = describe_list(TVENC_SIGNALS, describe_signal), *patterns = json_array();
    for (int i = 0; pattern_at(i); i++)
        patterns = json_appended(patterns,
                                 json_pack("{ss+ ss}", "name", PATTERN_PREFIX, pattern_at(i)->name,
                                           "description", pattern_at(i)->description));
    return json_pack("{so so so so}", "standards", standards, "signals", signals, "patterns",
                     patterns, "channel_plans", describe_channel_plans());
}

static void print_all(const json_t *all)
{
    static const struct column STANDARDS[] = {
        {"STANDARD", "name"},     {"WIDTH", "width"},
        {"HEIGHT", "height"},     {"FRAMES/S", "frame_rate_hz", 1},
        {"MS/S", "rate_hz", 1e6}, {"SIGNAL", "signal"},
        {"", "description"},      {NULL}};
    static const struct column SIGNALS[] = {
        {"SIGNAL", "name"}, {"CHANNELS", "channels"}, {"", "description"}, {NULL}};
    static const struct column PATTERNS[] = {{"PATTERN", "name"}, {"", "description"}, {NULL}};
    static const struct column PLANS[] = {
        {"CHANNEL PLAN", "name"}, {"CHANNELS", "channels"}, {NULL}};
    print_table(STANDARDS, json_object_get(all, "standards"));
    putchar('\n');
    print_table(SIGNALS, json_object_get(all, "signals"));
    putchar('\n');
    print_table(PATTERNS, json_object_get(all, "patterns"));
    putchar('\n');
    print_table(PLANS, json_object_get(all, "channel_plans"));
}

static json_t *describe_chip_mode(int number, const tvenc_chip_mode *mode)
{
    char scale[48];
    snprintf(scale, sizeof scale, "%d/%d", (int)mode->scale.num, (int)mode->scale.den);
    return json_pack("{si si si sb ss ss sf sf so}", "mode", number, "width", mode->width, "height",
                     mode->height, "interlaced_input", mode->interlaced_input, "standard",
                     mode->standard, "scale", scale, "pixel_clock_hz", mode->pixel_clock_hz,
                     "rate_hz", ratio_value(mode->rate_hz), "fsci",
                     mode->fsci ? json_integer(mode->fsci) : json_null());
}

static bool list_chip_modes(const struct settings *settings, struct fault *fault)
{
    static const struct column COLUMNS[] = {{"MODE", "mode"},
                                            {"WIDTH", "width"},
                                            {"HEIGHT", "height"},
                                            {"INTERLACED", "interlaced_input"},
                                            {"STANDARD", "standard"},
                                            {"SCALE", "scale"},
                                            {"PIXEL MHZ", "pixel_clock_hz", 1e6},
                                            {"DAC MS/S", "rate_hz", 1e6},
                                            {"FSCI", "fsci"},
                                            {NULL}};
    tvenc_chip *chip;
    tvenc_error error;
    if (!check_status(fault, tvenc_chip_open(&chip, settings->chip, &error), &error))
        return false;
    const char *name = tvenc_chip_name(chip), *full_name = tvenc_chip_full_name(chip);
    json_t *modes = json_array();
    tvenc_chip_mode mode = {sizeof mode};
    for (int number = 0; tvenc_chip_mode_at(chip, number, &mode); number++)
        modes = json_appended(modes, describe_chip_mode(number, &mode));
    tvenc_chip_close(&chip);
    if (!modes || settings->json)
        return print_json(json_pack("{ss so}", "chip", name, "modes", modes), stdout, fault);
    if (json_array_size(modes) > 0)
        print_table(COLUMNS, modes);
    else
        printf("The %s has no modes. It takes any raster up to 165 MHz, from -m or --modeline.\n",
               full_name);
    json_decref(modes);
    return true;
}

static bool run_modes(const struct settings *settings, struct fault *fault)
{
    if (settings->operand_count > 0)
        return fail_usage(fault, "modes takes no name such as '%s'", settings->operands[0]);
    if (settings->chip)
        return list_chip_modes(settings, fault);
    json_t *all = describe_all();
    if (!all || settings->json)
        return print_json(all, stdout, fault);
    print_all(all);
    json_decref(all);
    return true;
}

const struct command modes_command = {
    .name = "modes",
    .operands = "[OPTION]...",
    .summary = "list the standards, signals and patterns, or a chip's modes",
    .description = "Lists the standards with their default rate and signal, the signals with their "
                   "channels, and the patterns.",
    .examples = "tvenc modes\n"
                "tvenc modes --chip ch7015 --json",
    .bit = FOR_MODES,
    .run = run_modes,
};
