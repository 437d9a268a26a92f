#include "encoder/chips/dacs.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "encoder/errors.h"
#include "encoder/plan/plan.h"

static const struct {
    const char *name, *signals; /* the usual signal comes first */
} FORMATS[] = {
    [FORMAT_COMPOSITE] = {"composite and S-Video", "cvbs,svideo,rf"},
    [FORMAT_RGB] = {"RGB", "scart,rgbs"},
    [FORMAT_COMPONENT] = {"component video", "ypbpr"},
    [FORMAT_BYPASS] = {"RGB bypass", "vga"},
    [FORMAT_DVI] = {"DVI", "dvi,dvi-serial"},
};

static bool list_has(const char *list, const char *name, size_t length)
{
    for (const char *at = list; *at; at += strcspn(at, ","), at += *at == ',')
        if (strcspn(at, ",") == length && strncasecmp(at, name, length) == 0)
            return true;
    return false;
}

enum chip_format chip_format(const tvenc_chip *chip)
{
    static const enum chip_format BY_VOF[] = {FORMAT_COMPONENT, FORMAT_COMPOSITE, FORMAT_COMPONENT,
                                              FORMAT_RGB};
    bool bypass = chip_get(chip, "RGBBP") || chip_get(chip, "DACBP");
    if (chip_is(chip, CH7301))
        return bypass && !chip_get(chip, "DVIL") ? FORMAT_BYPASS : FORMAT_DVI;
    if (bypass)
        return FORMAT_BYPASS;
    if (chip_is(chip, CH7015))
        return chip_get(chip, "HDTV") ? FORMAT_COMPONENT : BY_VOF[chip_get(chip, "VOF")];
    return chip_get(chip, "SCART") || chip_get(chip, "VOF") ? FORMAT_RGB : FORMAT_COMPOSITE;
}

enum chip_format chip_format_for(const char *signals)
{
    enum chip_format needed = FORMAT_COMPOSITE;
    for (const char *at = signals; at && *at; at += strcspn(at, ","), at += strspn(at, ", "))
        for (int format = FORMAT_RGB; format < COUNT_OF(FORMATS); format++)
            if (list_has(FORMATS[format].signals, at, strcspn(at, ",")))
                needed = (enum chip_format)format;
    return needed;
}

static bool gives_signal(const tvenc_chip *chip, const char *name, size_t length)
{
    enum chip_format format = chip_format(chip);
    bool has_fourth_dac =
        chip_is(chip, SECOND_TV) && format < FORMAT_BYPASS && !chip_get(chip, "HDTV");
    if (list_has("scart,cvbs,rf", name, length) && format != FORMAT_COMPOSITE)
        return has_fourth_dac && (format == FORMAT_RGB || !list_has("scart", name, length));
    return list_has(FORMATS[format].signals, name, length) ||
           list_has("csync,hsync,vsync", name, length) ||
           (chip_get(chip, "DACBP") && list_has("vga", name, length));
}

/* The signals that the sync pins add. In bypass, the graphics card's own syncs are there anyway. */
static void write_usual_signal(tvenc_chip *chip)
{
    static const char *const BY_SYNCO[] = {"", ",hsync", ",csync", ",hsync"};
    enum chip_format format = chip_format(chip);
    const char *usual =
        format == FORMAT_RGB && chip_is(chip, FIRST_FAMILY) ? "rgbs" : FORMATS[format].signals;
    bool is_tv = format < FORMAT_BYPASS;
    bool has_vsync = is_tv && chip_get(chip, "BCOEN") && chip_get(chip, "BCO") >= 6;
    snprintf(chip->signal, sizeof chip->signal, "%.*s%s%s", (int)strcspn(usual, ","), usual,
             BY_SYNCO[is_tv ? chip_get(chip, "SYNCO") : 0], has_vsync ? ",vsync" : "");
}

tvenc_status chip_choose_signal(tvenc_chip *chip, tvenc_config *config, tvenc_error *error)
{
    if (!config->signal || config->signal == chip->signal) {
        write_usual_signal(chip);
        config->signal = chip->signal;
    }
    for (const char *at = config->signal; *at; at += strcspn(at, ","), at += strspn(at, ", "))
        if (!gives_signal(chip, at, strcspn(at, ",")))
            return refuse(error, "the %s is set to %s, and gives no %.*s", chip->model->full_name,
                          FORMATS[chip_format(chip)].name, (int)strcspn(at, ","), at);
    /* VOF = 0 is YCrCb, the same without sync on the colour channels. */
    config->sync_on_y_only |= chip_is(chip, CH7015) && !chip_get(chip, "VOF") &&
                              !chip_get(chip, "HDTV") &&
                              chip_format_for(config->signal) == FORMAT_COMPONENT;
    return TVENC_OK;
}

bool chip_takes_ycbcr(const tvenc_chip *chip)
{
    int format = chip_get(chip, "IDF");
    return chip_is(chip, FIRST_FAMILY) ? format == 1 || format >= 9 : format == 4 || format >= 6;
}

struct chip_levels chip_recommended_levels(const tvenc_chip *chip, const struct standard *standard)
{
    /* With set-up; PAL; and NTSC-J. */
    static const int FIRST[] = {127, 105, 100}, FROM_RGB[] = {131, 109, 102},
                     FROM_YCBCR[] = {112, 94, 88};
    enum chip_format format = chip_format(chip);
    if (!standard->colour)
        return (struct chip_levels){1, 117};
    const struct levels *levels = standard->composite_levels;
    int kind = format == FORMAT_COMPONENT ? 2
               : levels->black > 0        ? 0
               : levels->sync == -300     ? 1
                                          : 2;
    if (chip_is(chip, FIRST_FAMILY))
        return (struct chip_levels){kind > 0, format == FORMAT_RGB ? 0 : FIRST[kind]};
    if (!chip_takes_ycbcr(chip))
        return (struct chip_levels){kind > 0, FROM_RGB[kind]};
    return (struct chip_levels){2 + (kind > 0),
                                FROM_YCBCR[kind] + (kind == 0 && chip_is(chip, CH7011))};
}

/* For the second family, from the black levels that are recommended for each setting. */
static double step_mv(const tvenc_chip *chip, int dac_gain)
{
    static const double FIRST[] = {2.678, 2.858},
                        SECOND[] = {340.0 / 131, 300.0 / 109, 340.0 / 112, 300.0 / 94};
    return (chip_is(chip, FIRST_FAMILY) ? FIRST : SECOND)[dac_gain];
}

void chip_set_levels(tvenc_chip *chip, const struct standard *standard, tvenc_config *config)
{
    int dac_gain = chip_get(chip, "DACG");
    if (chip_format(chip) >= FORMAT_BYPASS) {
        bool is_analog = chip_format_for(config->signal) == FORMAT_BYPASS;
        config->dac_bits = is_analog ? 8 : 0;
        config->dac_gain = is_analog && !(dac_gain & 1) ? 0.661 / 0.7 : 0;
        return;
    }
    struct chip_levels recommended = chip_recommended_levels(chip, standard);
    double step = step_mv(chip, dac_gain);
    bool lacks_boost = chip_get(chip, "HDTV") && !chip_get(chip, "BGBST");
    int pedestal = chip_is(chip, CH7015) ? chip_get(chip, "PEDL") : chip->black_level;
    config->dac_bits = chip->model->dac_bits;
    config->dac_gain = step / step_mv(chip, recommended.dac_gain) / (lacks_boost ? 1.06 : 1);
    config->pedestal_mv = clamp_double(step * (pedestal - recommended.black_level), -300, 400);
    config->brightness_mv = clamp_double(step * (chip->black_level - pedestal), -600, 600);
    if (chip->black_level + 40 < recommended.black_level)
        chip_warn(chip,
                  "BL = %d puts black near the sync tip, where a TV may take it for sync; %d is "
                  "recommended",
                  chip->black_level, recommended.black_level);
}

static const char *why_all_is_off(const tvenc_chip *chip, bool is_dvi)
{
    int state = chip_get(chip, "PD");
    if (chip_get(chip, "FPD") || chip_get(chip, "TVPD") || state == 1 || state >= 4)
        return "is powered down";
    if (!chip_get(chip, chip_is(chip, FIRST_FAMILY) ? "Reset" : "ResetDB"))
        return "is held in reset";
    if (is_dvi)
        return chip_get(chip, "DVIP") && chip_get(chip, "DVIL") ? NULL : "has DVIP or DVIL at 0";
    if (chip_get(chip, "SENSE"))
        return "is sensing its loads (SENSE = 1)";
    return chip_is(chip, CH7011) && !chip_get(chip, "TV") && chip_format(chip) != FORMAT_BYPASS
               ? "has its encoder off (TV = 0)"
               : NULL;
}

static bool dac_is_off(const tvenc_chip *chip, const char *channel)
{
    int dac = list_has("B,Pb", channel, strlen(channel))     ? 0
              : list_has("Y,G", channel, strlen(channel))    ? 1
              : list_has("C,R,Pr", channel, strlen(channel)) ? 2
              : strcmp(channel, "CVBS") == 0                 ? 3
                                                             : -1;
    if (chip_is(chip, FIRST_FAMILY))
        return dac >= 0 && chip_get(chip, "PD") == (dac % 3 == 0 ? 0 : 2);
    /* Composite video is on two DACs. */
    int needed = dac == 3 && chip_format(chip) == FORMAT_COMPOSITE ? 9 : dac >= 0 ? 1 << dac : 0;
    return needed && (chip_get(chip, "DACPD") & needed) == needed;
}

tvenc_status chip_apply_power(tvenc_chip *chip, tvenc_config *config, tvenc_error *error)
{
    struct plan plan;
    TRY(plan_make(&plan, config, error));
    const char *reason = why_all_is_off(chip, chip_format_for(config->signal) == FORMAT_DVI);
    if (reason)
        chip_warn(chip, "the %s %s, so its outputs are silent", chip->model->full_name, reason);
    config->silent_channels = 0;
    for (int c = 0; c < plan.wire_count; c++) {
        if (!reason && !dac_is_off(chip, plan.wires[c].name))
            continue;
        config->silent_channels |= 1U << c;
        if (!reason)
            chip_warn(chip, "the DAC for %s is powered down, so that channel is silent",
                      plan.wires[c].name);
    }
    return TVENC_OK;
}
