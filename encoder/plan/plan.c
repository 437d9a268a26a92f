#include "encoder/plan/plan.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/carriage/carriage.h"
#include "encoder/colour/method.h"
#include "encoder/errors.h"
#include "encoder/plan/channels.h"
#include "encoder/standards/raster_forms.h"
#include "filters/picture/contrast.h"
#include "filters/picture/text.h"
#include "filters/picture/vertical.h"

/* The standards ask for this much on each side of the subcarrier. */
#define CHROMA_SIDEBAND_HZ 1.3e6

void plan_notice(struct plan *plan, const char *format, ...)
{
    char *end = plan->notice + strlen(plan->notice), clause[sizeof plan->notice / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    snprintf(end, sizeof plan->notice - (size_t)(end - plan->notice), "%s%s",
             *plan->notice ? "; " : "", clause);
}

static tvenc_status check_bandwidth(const char *what, double hz, tvenc_error *error)
{
    return hz == 0 ? TVENC_OK : check_range(error, what, hz / 1e6, 0.1, 1000);
}

static tvenc_status check_input_raster(const tvenc_config *config, tvenc_error *error)
{
    if (!config->input_width && !config->input_height && config->input_us == 0 &&
        config->input_lines == 0)
        return TVENC_OK;
    TRY(check_range(error, "the input raster's width", config->input_width, 16, 4096));
    TRY(check_range(error, "the input raster's height", config->input_height, 16, 4096));
    TRY(check_range(error, "the input raster's length, in us,", config->input_us, 1, 100));
    return check_range(error, "the input raster's lines", config->input_lines, 16, 4096);
}

static tvenc_status check_picture_settings(const tvenc_config *config, tvenc_error *error)
{
    const struct {
        const char *what;
        double value, low, high;
    } limits[] = {
        {"the fit", config->fit, TVENC_LETTERBOX, TVENC_STRETCH},
        {"the de-interlacer", config->deinterlace, TVENC_INTERPOLATE, TVENC_MEDIAN5},
        {"the underscan, in percent,", config->underscan_percent, -100, 90},
        {"the horizontal position", config->position_x, -4096, 4096},
        {"the vertical position", config->position_y, -4096, 4096},
        {"the flicker filter's lines", config->flicker_lines, 0, MAX_FLICKER_LINES},
        {"the text flicker filter's lines", config->text_flicker_lines, 0, MAX_FLICKER_LINES},
        {"the chroma flicker filter's lines", config->chroma_flicker_lines, 0, MAX_FLICKER_LINES},
        {"text enhancement", config->text_enhancement, 0, MAX_TEXT_ENHANCEMENT},
        {"the contrast", config->contrast, MIN_CONTRAST, MAX_CONTRAST},
        {"the contrast slope", unless_zero(config->contrast_slope, 1), 0.5, 1.5},
        {"the DAC gain", unless_zero(config->dac_gain, 1), 0.5, 1.4},
        {"the pedestal, in mV,", config->pedestal_mv, -300, 400},
        {"the brightness, in mV,", config->brightness_mv, -600, 600},
        {"the input's lines in a field", unless_zero(config->input_field_lines, 16), 16, 4096},
        {"the lead of the input's sync, in us,", config->input_vsync_us, 0, 50000},
        {"the test picture", config->test_picture, TVENC_NO_TEST, TVENC_TEST_RAMP},
    };
    for (int i = 0; i < COUNT_OF(limits); i++)
        TRY(check_range(error, limits[i].what, limits[i].value, limits[i].low, limits[i].high));
    if (!ratio_is_unset(config->aspect))
        TRY(check_range(error, "the aspect ratio",
                        ratio_is_valid(config->aspect) ? ratio_value(config->aspect) : 0, 0.25, 4));
    TRY(check_input_raster(config, error));
    TRY(check_bandwidth("the composite bandwidth, in MHz,", config->composite_bandwidth_hz, error));
    TRY(check_bandwidth("the luma bandwidth, in MHz,", config->luma_bandwidth_hz, error));
    return check_bandwidth("the chroma bandwidth, in MHz,", config->chroma_bandwidth_hz, error);
}

static tvenc_status resolve_standard(struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    if (config->modeline && config->standard)
        return refuse(error, "a modeline and a standard both set the raster: choose one");
    TRY(standard_find(config->standard, &plan->standard, error));
    if (config->modeline) {
        plan->custom_standard = (struct standard){"modeline", .modeline = *config->modeline};
        plan->standard = &plan->custom_standard;
    }
    plan->pixel_clock_hz = standard_pixel_clock_hz(plan->standard);
    return raster_of_standard(&plan->raster, plan->standard, config->progressive,
                              config->frame_lines, error);
}

static tvenc_status check_scan_settings(const struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    int lines = max_int(config->flicker_lines,
                        max_int(config->text_flicker_lines, config->chroma_flicker_lines));
    if (plan->raster.fields == 1 && lines > 1)
        return refuse(error,
                      "the flicker filter is for interlaced output, and this is progressive");
    if (plan->raster.fields == 2 && config->deinterlace)
        return refuse(error, "de-interlacing is for progressive output, and %s is interlaced",
                      plan->standard->name);
    return TVENC_OK;
}

/* Room for the subcarrier's sidebands, or else six samples in the narrowest sync pulse. */
static double minimum_rate_hz(const struct plan *plan)
{
    const struct raster *raster = &plan->raster;
    double narrowest =
        raster->equalising_clocks > 0 ? raster->equalising_clocks : raster->sync_clocks;
    double clock_hz = ratio_value(plan->pixel_clock_hz), hz = 6 * clock_hz / narrowest;
    if (plan->colour)
        hz = 2 * (ratio_value(plan->colour->subcarrier_hz) +
                  fmax(plan->config.chroma_bandwidth_hz, CHROMA_SIDEBAND_HZ));
    return plan->colour ? ceil(hz / 1e4) * 1e4 : fmin(ceil(hz / 1e4) * 1e4, clock_hz);
}

static tvenc_status choose_own_rate(struct plan *plan, tvenc_error *error)
{
    tvenc_ratio asked = plan->config.rate_hz;
    plan->rate_hz = plan->pixel_clock_hz;
    plan->oversampling = plan->carriage->samples_per_pixel;
    tvenc_ratio own = ratio_times(plan->rate_hz, ratio_of(plan->oversampling, 1));
    if (!ratio_is_unset(asked) && !ratio_equals(ratio_of(asked.num, asked.den), own))
        return refuse(error, "%s of %s has a rate of its own, %.10g MS/s", plan->signal_name,
                      plan->standard->name, ratio_value(own) / 1e6);
    return TVENC_OK;
}

static tvenc_status choose_rate(struct plan *plan, tvenc_error *error)
{
    if (plan->carriage->samples_per_pixel)
        return choose_own_rate(plan, error);
    const tvenc_ratio asked = plan->config.rate_hz;
    const struct raster *usual = plan->standard->raster;
    bool is_sd = usual && usual->fields == 2 && !usual->tri_level;
    plan->oversampling = 1;
    plan->rate_hz = !ratio_is_unset(asked)
                        ? ratio_of(asked.num, asked.den)
                        : ratio_times(plan->pixel_clock_hz, ratio_of(1 + is_sd, 1));
    return ratio_is_valid(plan->rate_hz) ? TVENC_OK
                                         : refuse(error, "the sample rate must be positive");
}

static tvenc_status resolve_rate(struct plan *plan, tvenc_error *error)
{
    TRY(choose_rate(plan, error));
    double rate = ratio_value(plan->rate_hz), minimum = minimum_rate_hz(plan);
    if (rate < minimum)
        return refuse(error, "%.10g MS/s is too low for %s as %s: the minimum is %g MS/s",
                      rate / 1e6, plan->standard->name, plan->signal_name, minimum / 1e6);
    if (rate > TVENC_MAX_RATE_HZ)
        return refuse(error, "%.10g MS/s is too high: the maximum is %d MS/s", rate / 1e6,
                      TVENC_MAX_RATE_HZ / 1000000);

    plan->line_rate_hz = ratio_over(plan->pixel_clock_hz, ratio_of(plan->raster.clocks, 1));
    plan->samples_per_line = ratio_over(plan->rate_hz, plan->line_rate_hz);
    if (!ratio_is_valid(plan->samples_per_line))
        return refuse(error, "the sample rate has too many digits to be kept exact");
    plan->samples_per_clock = rate / ratio_value(plan->pixel_clock_hz);
    plan->max_line_samples = floor_int(ratio_value(plan->samples_per_line)) + 1;
    return TVENC_OK;
}

static void fit_raster_to_signal(struct plan *plan)
{
    if (!ratio_is_unset(plan->config.aspect))
        plan->raster.aspect = plan->config.aspect;
    bool is_pixel_exact = raster_fit_to_signal(&plan->raster, plan->is_digital,
                                               ratio_equals(plan->rate_hz, plan->pixel_clock_hz));
    if (is_pixel_exact)
        plan->config.sinc_correction = false;
}

tvenc_status plan_make(struct plan *plan, const tvenc_config *config, tvenc_error *error)
{
    *plan = (struct plan){0};
    TRY(copy_sized(&plan->config, sizeof plan->config, config, "configuration", error));
    plan->kernels = kernels_find(plan->config.cpu);
    if (!plan->kernels)
        return refuse_name(error, "or unavailable CPU path", plan->config.cpu, kernels_name_at);

    TRY(resolve_standard(plan, error));
    TRY(check_picture_settings(&plan->config, error));
    TRY(check_scan_settings(plan, error));
    TRY(plan_channels(plan, error));
    TRY(resolve_rate(plan, error));
    TRY(check_colour_settings(plan, error));
    TRY(plan_carriage(plan, error));
    fit_raster_to_signal(plan);
    TRY(plan_services(plan, error));
    plan->config.rf_system = plan->config.stereo = NULL;
    plan->config.vitc = plan->config.vps = NULL;
    plan->config.modeline = NULL;
    plan->config.standard = plan->config.signal = plan->config.cpu = NULL;
    return TVENC_OK;
}
