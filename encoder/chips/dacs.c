#include "encoder/chips/dacs.h"

#include <string.h>

#include "base/numbers.h"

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

/* The standard's levels need the boost in high definition, and otherwise lack it. */
static double bandgap_gain(const tvenc_chip *chip)
{
    return pow(1.06, chip_get(chip, "BGBST") - chip_get(chip, "HDTV"));
}

void chip_set_levels(tvenc_chip *chip, const struct standard *standard, tvenc_config *config)
{
    int dac_gain = chip_get(chip, "DACG");
    if (chip_format(chip) >= FORMAT_BYPASS) {
        bool is_analog = chip_signals_need(config->signal, FORMAT_BYPASS);
        double gain = (dac_gain & 1 ? 1 : 0.661 / 0.7) * bandgap_gain(chip);
        config->dac_bits = is_analog ? 8 : 0;
        config->dac_gain = is_analog && gain != 1 ? gain : 0;
        return;
    }
    struct chip_levels recommended = chip_recommended_levels(chip, standard);
    double step = step_mv(chip, dac_gain);
    int pedestal = chip_is(chip, CH7015) ? chip_get(chip, "PEDL") : chip->black_level;
    config->dac_bits = chip->model->dac_bits;
    config->dac_gain = step / step_mv(chip, recommended.dac_gain) * bandgap_gain(chip);
    config->pedestal_mv = clamp_double(step * (pedestal - recommended.black_level), -300, 400);
    config->brightness_mv = clamp_double(step * (chip->black_level - pedestal), -600, 600);
}

static const char *why_all_is_off(const tvenc_chip *chip)
{
    int state = chip_get(chip, "PD");
    if (chip_get(chip, "FPD") || chip_get(chip, "TVPD") || state == 1 || state >= 4)
        return "is powered down";
    if (!chip_get(chip, chip_is(chip, FIRST_FAMILY) ? "Reset" : "ResetDB"))
        return "is held in reset";
    return chip_is(chip, CH7011) && !chip_get(chip, "TV") && chip_format(chip) != FORMAT_BYPASS
               ? "has its encoder off (TV = 0)"
               : NULL;
}

/* Returns `channels` if there is a reason to silence them. */
static unsigned silence(tvenc_chip *chip, unsigned channels, const char *reason, const char *what)
{
    if (!reason || !channels)
        return 0;
    chip_warn(chip, "the %s %s, so its %s silent", chip->model->full_name, reason, what);
    return channels;
}

unsigned chip_silent_channels(tvenc_chip *chip, const struct plan *plan)
{
    unsigned all = (1U << plan->wire_count) - 1, link = 0;
    for (int c = 0; c < plan->wire_count; c++)
        if (strstr(plan->wires[c].name, "TMDS") || strstr(plan->wires[c].name, "CLK"))
            link |= 1U << c;
    if (why_all_is_off(chip))
        return silence(chip, all, why_all_is_off(chip), "outputs are");

    unsigned silent =
        silence(chip, link, chip_dvi_is_on(chip) ? NULL : "has DVIP or DVIL at 0", "DVI is");
    if (chip_get(chip, "SENSE"))
        return silent | silence(chip, all & ~link, "is sensing its loads (SENSE = 1)", "DACs are");
    for (int c = 0; c < plan->wire_count; c++) {
        const char *name = plan->wires[c].name, *reason = chip_why_dac_is_off(chip, name);
        if (!reason)
            continue;
        silent |= 1U << c;
        chip_warn(chip, "the DAC for %s %s, so that channel is silent", name, reason);
    }
    return silent;
}
