#include "monitor/receive/expectation.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/ratio.h"
#include "encoder/standards/raster_forms.h"

static void add_channels(struct expectation *expected, const struct signal *signal,
                         const tvenc_info *info)
{
    /* Of DVI beside VGA, a monitor shows the VGA. */
    static const struct channel_kind PASSED_OVER = {"TMDS", STYLE_VGA_LOGIC, COMPONENT_NONE};
    bool is_passed_over = signal->carriage != CARRIED_AS_IS && strchr(info->signal, ',');
    expected->carriage = is_passed_over ? CARRIED_AS_IS : signal->carriage;
    for (int i = 0; i < signal_channel_count(signal); i++) {
        const struct channel_kind *kind = is_passed_over ? &PASSED_OVER : signal->channels[i];
        int c = expected->channel_count++;
        struct expected_channel *channel = &expected->channels[c];
        *channel = (struct expected_channel){
            kind, kind->subcarrier && !info->mono && expected->standard->colour,
            kind->style == STYLE_COMPOSITE ? *expected->standard->composite_levels
                                           : COMPONENT_LEVELS};
        /* A graphics card's white is its top code. */
        if (kind->style == STYLE_VGA)
            channel->levels.white = info->channels[c].white_mv;
        if (channel->subcarrier)
            expected->colour = expected->standard->colour;
    }
}

/* Returns whether the signal shows the digital picture. */
static bool add_signals(struct expectation *expected, const tvenc_info *info)
{
    bool is_digital = true;
    snprintf(expected->signal_name, sizeof expected->signal_name, "%s", info->signal);
    for (const char *at = info->signal; *at; at += strcspn(at, ","), at += *at == ',') {
        char name[sizeof expected->signal_name];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(at, ","), at);
        const struct signal *signal;
        signal_find(name, &signal, NULL);
        add_channels(expected, signal, info);
        is_digital &= signal->is_digital;
    }
    return is_digital;
}

/* The library has taken these names, so none of the searches fails. */
void expectation_init(struct expectation *expected, const tvenc_info *info, tvenc_ratio rate_hz)
{
    *expected = (struct expectation){&expected->custom_standard, .kernels = kernels_find(info->cpu),
                                     .progressive = info->progressive};
    if (info->modeline)
        expected->custom_standard = (struct standard){"modeline", .modeline = *info->modeline};
    else
        standard_find(info->standard, &expected->standard, NULL);
    if (info->rf_system) {
        expected->rf = rf_system_of_info(info);
        expected->rf_system = &expected->rf;
        expected->rf_half_width_hz = fmax(-info->rf_band_hz[0], info->rf_band_hz[1]);
    }

    struct raster *raster = &expected->raster;
    raster_of_standard(raster, expected->standard, info->progressive, info->lines, NULL);
    raster->aspect = info->aspect;
    expected->pixel_clock_hz = standard_pixel_clock_hz(expected->standard);
    expected->line_rate_hz = ratio_over(expected->pixel_clock_hz, ratio_of(raster->clocks, 1));
    if (info->dac_bits)
        expected->step_mv =
            ldexp(info->channels[0].high_mv - info->channels[0].low_mv, -info->dac_bits);
    bool is_digital = add_signals(expected, info);
    expected->pixel_exact = raster_fit_to_signal(
        raster, is_digital,
        expects_tmds(expected) || ratio_equals(rate_hz, expected->pixel_clock_hz));
}
