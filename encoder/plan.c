#include "encoder/plan.h"

#include <stdio.h>

#include "encoder/errors.h"
#include "encoder/ratio.h"
#include "filters/contrast.h"
#include "filters/horizontal.h"
#include "filters/numbers.h"
#include "filters/text.h"
#include "filters/vertical.h"

#define DEFAULT_LOW_MV (-320.0)
#define DEFAULT_HIGH_MV 960.0
#define DEFAULT_CHROMA_HZ 1.5e6
/* The standards ask for this much on each side of the subcarrier. */
#define CHROMA_SIDEBAND_HZ 1.3e6

static const char *cpu_name_at(int index)
{
    return kernels_at(index) ? kernels_at(index)->name : NULL;
}

static tvenc_status check_bandwidth(const char *what, double hz, tvenc_error *error)
{
    return hz == 0 ? TVENC_OK : check_range(error, what, hz / 1e6, 0.1, 1000);
}

static tvenc_status check_picture_settings(const tvenc_config *config, tvenc_error *error)
{
    const struct {
        const char *what;
        double value, low, high;
    } limits[] = {
        {"the fit", config->fit, TVENC_LETTERBOX, TVENC_STRETCH},
        {"the underscan, in percent,", config->underscan_percent, -100, 90},
        {"the horizontal position", config->position_x, -4096, 4096},
        {"the vertical position", config->position_y, -4096, 4096},
        {"the flicker filter's lines", config->flicker_lines, 0, MAX_FLICKER_LINES},
        {"the text flicker filter's lines", config->text_flicker_lines, 0, MAX_FLICKER_LINES},
        {"the chroma flicker filter's lines", config->chroma_flicker_lines, 0, MAX_FLICKER_LINES},
        {"text enhancement", config->text_enhancement, 0, MAX_TEXT_ENHANCEMENT},
        {"the contrast", config->contrast, MIN_CONTRAST, MAX_CONTRAST},
    };
    for (int i = 0; i < COUNT_OF(limits); i++)
        TRY(check_range(error, limits[i].what, limits[i].value, limits[i].low, limits[i].high));
    if (!ratio_is_unset(config->aspect))
        TRY(check_range(error, "the aspect ratio", ratio_value(config->aspect), 0.25, 4));
    TRY(check_bandwidth("the luma bandwidth, in MHz,", config->luma_bandwidth_hz, error));
    return check_bandwidth("the chroma bandwidth, in MHz,", config->chroma_bandwidth_hz, error);
}

static tvenc_status resolve_range(tvenc_config *config, tvenc_error *error)
{
    TRY(check_range(error, "the sample type", config->sample_type, TVENC_S16, TVENC_F32));
    if (config->range_low_mv == 0 && config->range_high_mv == 0) {
        config->range_low_mv = DEFAULT_LOW_MV;
        config->range_high_mv = DEFAULT_HIGH_MV;
        return TVENC_OK;
    }
    if (config->sample_type == TVENC_F32)
        return refuse(error, "a range is for integer samples; f32 is always in volts");
    TRY(check_range(error, "the range's low end, in mV,", config->range_low_mv, -5000, 1000));
    return check_range(error, "the range's high end, in mV,", config->range_high_mv,
                       fmax(config->range_low_mv + 100, -1000), 5000);
}

static struct channel resolve_channel(const struct plan *plan, const struct channel_kind *kind)
{
    const tvenc_config *config = &plan->config;
    double span = config->range_high_mv - config->range_low_mv;
    double low = kind->centred ? -span / 2 : config->range_low_mv;
    double full_hz = FULL_BANDWIDTH * ratio_value(plan->pixel_clock_hz);
    return (struct channel){
        .kind = kind,
        .levels = *plan->standard->composite_levels,
        .low_mv = low,
        .high_mv = low + span,
        .luma_bandwidth_hz = config->luma_bandwidth_hz > 0 ? config->luma_bandwidth_hz : full_hz,
        .chroma_bandwidth_hz =
            config->chroma_bandwidth_hz > 0 ? config->chroma_bandwidth_hz : DEFAULT_CHROMA_HZ,
    };
}

static tvenc_status resolve_signal(struct plan *plan, tvenc_error *error)
{
    const struct signal *signal;
    TRY(signal_find(plan->config.signal ? plan->config.signal : "cvbs", &signal, error));
    snprintf(plan->signal_name, sizeof plan->signal_name, "%s", signal->name);
    for (int i = 0; i < signal_channel_count(signal); i++)
        plan->channels[plan->channel_count++] = resolve_channel(plan, signal->channels[i]);
    plan->colour = plan->standard->colour;
    return TVENC_OK;
}

static double minimum_rate_hz(const struct plan *plan)
{
    double sideband_hz = fmax(plan->config.chroma_bandwidth_hz, CHROMA_SIDEBAND_HZ);
    return ceil(2 * (ratio_value(plan->colour->subcarrier_hz) + sideband_hz) / 1e4) * 1e4;
}

static tvenc_status resolve_rate(struct plan *plan, tvenc_error *error)
{
    tvenc_ratio asked = plan->config.rate_hz;
    plan->rate_hz = ratio_is_unset(asked) ? ratio_of(27000000, 1) : ratio_of(asked.num, asked.den);
    if (!ratio_is_valid(plan->rate_hz))
        return refuse(error, "the sample rate must be positive");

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

static tvenc_status check_subcarrier_settings(const struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    if (config->no_dot_crawl && plan->colour->method != COLOUR_NTSC)
        return refuse(error, "dot crawl can only be stopped in NTSC, not in %s",
                      plan->standard->name);
    if (config->no_dot_crawl && config->fsci)
        return refuse(error, "an FSCI value and no dot crawl both set the subcarrier: choose one");
    return check_range(error, "FSCI", config->fsci, 0, INT32_MAX);
}

tvenc_status plan_make(struct plan *plan, const tvenc_config *config, tvenc_error *error)
{
    *plan = (struct plan){0};
    TRY(copy_sized(&plan->config, sizeof plan->config, config, "configuration", error));
    plan->kernels = kernels_find(plan->config.cpu);
    if (!plan->kernels)
        return refuse_name(error, "or unavailable CPU path", plan->config.cpu, cpu_name_at);

    TRY(standard_find(plan->config.standard, &plan->standard, error));
    plan->raster = *plan->standard->raster;
    plan->pixel_clock_hz = plan->standard->pixel_clock_hz;
    TRY(check_picture_settings(&plan->config, error));
    if (!ratio_is_unset(plan->config.aspect))
        plan->raster.aspect = plan->config.aspect;
    TRY(resolve_range(&plan->config, error));
    TRY(resolve_signal(plan, error));
    TRY(resolve_rate(plan, error));
    TRY(check_subcarrier_settings(plan, error));
    plan->config.standard = plan->config.signal = plan->config.cpu = NULL;
    return TVENC_OK;
}
