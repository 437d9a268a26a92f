/* tvenc modes */
#include "encoder/chips/modes.h"
#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/table.h"
#include "encoder/plan/plan.h"
#include "formats/input/patterns.h"
#include "formats/text/json_build.h"

static bool plan_for(struct plan *plan, const char *standard, const char *signal)
{
    tvenc_config config = {sizeof config, standard, signal};
    return plan_make(plan, &config, NULL) == TVENC_OK;
}

static json_t *signals_of(const struct standard *standard)
{
    json_t *names = json_array();
    struct plan plan;
    for (int i = 0; signal_at(i); i++)
        if (plan_for(&plan, standard->name, signal_at(i)->name))
            names = json_appended(names, json_string(signal_at(i)->name));
    return names;
}

static json_t *describe_standard(const struct standard *standard)
{
    struct plan plan;
    if (!plan_for(&plan, standard->name, NULL))
        return NULL;
    const struct raster *raster = &plan.raster;
    return json_pack(
        "{ss si si si sb sf sf sf ss so ss}", "name", standard->name, "width", raster->width,
        "height", raster->height, "lines", raster->lines, "interlaced", raster->fields == 2,
        "frame_rate_hz", ratio_value(plan.line_rate_hz) / raster->lines, "line_rate_hz",
        ratio_value(plan.line_rate_hz), "rate_hz", ratio_value(plan.rate_hz), "signal",
        plan.signal_name, "signals", signals_of(standard), "description", standard->description);
}

static json_t *describe_signal(const struct signal *signal)
{
    struct plan plan;
    json_t *channels = plan_for(&plan, NULL, signal->name) ? json_array() : NULL;
    for (int c = 0; channels && c < plan.wire_count; c++)
        channels = json_appended(channels, json_string(plan.wires[c].name));
    return json_pack("{ss so ss}", "name", signal->name, "channels", channels, "description",
                     signal->description);
}

static json_t *describe_all(void)
{
    json_t *standards = json_array(), *signals = json_array(), *patterns = json_array();
    for (int i = 0; standard_at(i); i++)
        standards = json_appended(standards, describe_standard(standard_at(i)));
    for (int i = 0; signal_at(i); i++)
        signals = json_appended(signals, describe_signal(signal_at(i)));
    for (int i = 0; pattern_at(i); i++)
        patterns = json_appended(patterns,
                                 json_pack("{ss+ ss}", "name", PATTERN_PREFIX, pattern_at(i)->name,
                                           "description", pattern_at(i)->description));
    return json_pack("{so so so}", "standards", standards, "signals", signals, "patterns",
                     patterns);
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
    print_table(STANDARDS, json_object_get(all, "standards"));
    putchar('\n');
    print_table(SIGNALS, json_object_get(all, "signals"));
    putchar('\n');
    print_table(PATTERNS, json_object_get(all, "patterns"));
}

static json_t *describe_chip_mode(const struct chip_mode *mode)
{
    const struct standard *standard = chip_usual_standard(mode);
    char scale[48];
    snprintf(scale, sizeof scale, "%d/%d", mode->standard ? 1 : (int)mode->scale.num,
             mode->standard ? 1 : (int)mode->scale.den);
    return json_pack("{si si si sb ss ss sf sf so}", "mode", mode->number, "width", mode->width,
                     "height", mode->height, "interlaced_input", mode->interlaced_input, "standard",
                     standard->name, "scale", scale, "pixel_clock_hz", chip_pixel_clock_hz(mode),
                     "rate_hz", ratio_value(chip_dac_rate_hz(mode)), "fsci",
                     mode->standard ? json_null()
                                    : json_integer(chip_nominal_fsci(mode, standard)));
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
    const struct chip_model *model = chip->model;
    json_t *modes = json_array();
    for (int number = 0; chip_mode_numbered(chip, number); number++)
        modes = json_appended(modes, describe_chip_mode(chip_mode_numbered(chip, number)));
    tvenc_chip_close(&chip);
    if (!modes || settings->json)
        return print_json(json_pack("{ss so}", "chip", model->name, "modes", modes), stdout, fault);
    if (json_array_size(modes) > 0)
        print_table(COLUMNS, modes);
    else
        printf("The %s has no modes. It takes any raster up to 165 MHz, from -m or --modeline.\n",
               model->full_name);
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
