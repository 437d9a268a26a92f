#include "cli/options/encoder_options.h"

#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "cli/options/chip_options.h"
#include "cli/options/choices.h"
#include "devices/tv_channels.h"
#include "formats/samples/sample_types.h"
#include "formats/text/modeline_text.h"

bool choose_type(const struct settings *settings, tvenc_config *config, struct fault *fault)
{
    const struct sample_type *named =
        was_given(settings, "type") ? sample_type_at(settings->sample_type) : NULL;
    const struct sample_type *implied =
        settings->output ? sample_type_of_extension(settings->output) : NULL;
    if (named && implied && named->type != implied->type)
        return fail_usage(fault, "--type %s conflicts with the extension of %s, which means %s",
                          named->name, settings->output, implied->name);
    bool is_rf = config->signal && strcasecmp(config->signal, "rf") == 0;
    if (!is_rf && ((named && named->is_complex) || (implied && implied->is_complex)))
        return fail_usage(fault, "complex samples are for --signal rf");
    if (named || implied)
        config->sample_type = (named ? named : implied)->type;
    return true;
}

/* DVI's symbols are u16, so VGA beside them can have another type only in files of its own. */
static bool part_symbols(const struct settings *settings, struct configuration *configuration,
                         struct fault *fault)
{
    tvenc_config *config = &configuration->config;
    bool is_wav = settings->output && sink_kind_for(settings->output) == &wav_sink;
    tvenc_sample_type type = config->sample_type || !is_wav ? config->sample_type : TVENC_S16;
    if (!config->signal || !strcasestr(config->signal, "dvi") ||
        !strcasestr(config->signal, "vga") || type == TVENC_USUAL_TYPE || type == TVENC_U16)
        return true;
    configuration->analog_type = real_sample_type(type);
    config->sample_type = TVENC_U16;
    if (configuration->analog_type->bytes == 1 && (!config->dac_bits || config->dac_bits > 8))
        config->dac_bits = 8;
    return settings->split ||
           fail_usage(fault, "dvi symbols are written as u16 only; with --split, vga can be %s",
                      configuration->analog_type->name);
}

static bool choose_rate(const struct settings *settings, struct configuration *configuration,
                        struct fault *fault)
{
    tvenc_config *config = &configuration->config, by_chip = *config;
    config->rate_hz = settings->rate.value;
    if (!settings->rate.of_subcarrier)
        return true;
    /* The registers say which subcarrier is meant. A fault in them shows again afterwards. */
    if (configuration->chip &&
        tvenc_chip_configure(configuration->chip, &by_chip, NULL) != TVENC_OK)
        by_chip = *config;
    tvenc_config standard = {sizeof standard, by_chip.standard, .modeline = by_chip.modeline};
    tvenc_encoder *encoder;
    tvenc_error error;
    bool chosen = check_status(fault, tvenc_open(&encoder, &standard, &error), &error) &&
                  rate_in_hertz(settings->rate, tvenc_get_info(encoder)->standard_subcarrier_hz,
                                &config->rate_hz, fault);
    tvenc_close(&encoder);
    return chosen;
}

static bool take_modeline(const char *text, struct configuration *configuration,
                          struct fault *fault)
{
    tvenc_config *config = &configuration->config;
    struct composite_sync sync;
    if (!modeline_read(text, &configuration->modeline, &sync, fault))
        return false;
    config->modeline = &configuration->modeline;
    config->csync_positive = sync.is_positive;
    if (sync.is_wanted && !config->signal)
        config->signal = "rgbs";
    return true;
}

bool read_offset(const char *text, int64_t *offset_hz, struct fault *fault)
{
    tvenc_ratio hz = {0, 1};
    if (!text)
        return true;
    if (strcmp(text, "0") != 0 &&
        (!read_hertz(text + (*text == '-' || *text == '+'), &hz) || hz.den != 1))
        return fail_usage(
            fault, "--offset takes 0, or whole hertz from 1k either way, such as -2.5M, not '%s'",
            text);
    *offset_hz = *text == '-' ? -hz.num : hz.num;
    return true;
}

/* A number, or the bits in the order of sending. */
static bool read_wss_bits(const char *text, uint32_t *bits)
{
    enum { ASPECT_BITS = 4, WSS_BITS = 14 };
    int64_t number = 0;
    int digits = (int)strlen(text);
    bool is_binary = digits >= ASPECT_BITS && !text[strspn(text, "01")];
    if (is_binary ? digits != ASPECT_BITS && digits != WSS_BITS : !read_integer(text, &number))
        return false;
    for (int bit = 0; is_binary && bit < digits; bit++)
        number |= (text[bit] - '0') << bit;
    *bits = (uint32_t)number;
    return number >= 0 && number < 1 << WSS_BITS;
}

static bool choose_wss(const char *text, tvenc_config *config, struct fault *fault)
{
    if (!text)
        return true;
    config->wss = TVENC_WSS_4_3;
    while (config->wss < TVENC_WSS_BITS &&
           strcasecmp(text, wss_choice((int)config->wss - TVENC_WSS_4_3)) != 0)
        config->wss++;
    /* The TV will stretch the picture, so it must be made for that screen. */
    if (config->wss == TVENC_WSS_16_9 && ratio_is_unset(config->aspect))
        config->aspect = (tvenc_ratio){16, 9};
    return config->wss < TVENC_WSS_BITS || read_wss_bits(text, &config->wss_bits) ||
           fail_usage(fault,
                      "--wss takes 4:3, 16:9, 14:9-letterbox, 16:9-letterbox, auto, 0 to 0x3FFF, "
                      "or 4 or 14 binary digits, not '%s'",
                      text);
}

bool open_encoder(tvenc_encoder **encoder, const tvenc_config *config, struct fault *fault)
{
    tvenc_error error;
    tvenc_config mono = *config;
    mono.mono = true;
    mono.fsci = 0;
    tvenc_status status = tvenc_open(encoder, config, &error);
    if (status == TVENC_INVALID && strstr(error.message, "is too low") &&
        tvenc_check(&mono, NULL) == TVENC_OK)
        return fail_usage(fault, "%s for colour; --mono fits", error.message);
    return check_status(fault, status, &error);
}

static bool choose_rf(const struct device *radio, tvenc_config *config, struct fault *fault)
{
    if (config->signal && strcasecmp(config->signal, "rf") != 0)
        return fail_usage(fault,
                          "%s plays rf, a channel for a TV's aerial socket, and %s is baseband; "
                          "leave out --signal, or use an FL2000",
                          radio->title, config->signal);
    config->signal = "rf";
    return true;
}

static bool fit_format(const struct settings *settings, const struct sink_kind *format,
                       const tvenc_info *usual, tvenc_config *config, struct fault *fault)
{
    static const char *const FIXED[] = {"target",   "range",        "split",          "fsci",
                                        "free-run", "no-dot-crawl", "sinc-correction"};
    for (int i = 0; i < COUNT_OF(FIXED); i++)
        if (was_given(settings, FIXED[i]))
            return fail_usage(fault, "--%s cannot be used with %s", FIXED[i], format->title);
    return format->fit(usual, config, fault);
}

/* The output's format, or the device, may fix the type, the rate and the range. */
static bool fit_far_end(const struct settings *settings, const struct device_link *link,
                        struct configuration *configuration, struct fault *fault)
{
    const struct sink_kind *format = sink_kind_for(settings->output ? settings->output : "");
    if (!format->fit && !link->device)
        return true;

    tvenc_config *config = &configuration->config, usual = *config;
    tvenc_encoder *encoder = NULL;
    tvenc_error error;
    usual.sample_type = TVENC_USUAL_TYPE;
    bool fitted =
        (!configuration->chip ||
         check_status(fault, tvenc_chip_configure(configuration->chip, &usual, &error), &error)) &&
        open_encoder(&encoder, &usual, fault) &&
        (format->fit ? fit_format(settings, format, tvenc_get_info(encoder), config, fault)
                     : device_fit(link, settings->output, tvenc_get_info(encoder), config, fault));
    tvenc_close(&encoder);
    if (settings->no_sinc_correction)
        config->sinc_correction = false;
    return fitted;
}

bool configure(const struct settings *settings, const struct device_link *link,
               struct configuration *configuration, struct fault *fault)
{
    tvenc_config *config = &configuration->config;
    *config = settings->config;
    if (settings->modeline && !take_modeline(settings->modeline, configuration, fault))
        return false;
    if (link->device && link->device->is_radio && !choose_rf(link->device, config, fault))
        return false;
    config->deinterlace = (tvenc_deinterlace)settings->deinterlace;
    config->fit = (tvenc_fit)settings->fit;
    config->position_x = settings->position[0];
    config->position_y = settings->position[1];
    config->luma_bandwidth_hz = settings->luma_bandwidth_mhz * 1e6;
    config->chroma_bandwidth_hz = settings->chroma_bandwidth_mhz * 1e6;
    config->range_low_mv = settings->range_mv[0];
    config->range_high_mv = settings->range_mv[1];
    config->fsci = (uint32_t)settings->fsci;
    config->deviation_hz = (double)settings->deviation_hz;
    config->second_language = settings->wishes.second_sound;
    config->rf_inverted ^=
        settings->channel &&
        channel_is_mirrored(config, channel_plan_of(settings), settings->channel);
    config->captions = settings->captions;
    config->teletext = settings->teletext || settings->teletext_subtitles;
    if (was_given(settings, "range") && config->range_low_mv >= config->range_high_mv)
        return fail_usage(fault, "--range takes LOW:HIGH in mV, with LOW below HIGH");
    return (settings->is_mixed || choose_type(settings, config, fault)) &&
           part_symbols(settings, configuration, fault) &&
           read_offset(settings->offset, &config->rf_offset_hz, fault) &&
           choose_wss(settings->wss, config, fault) &&
           (!settings->chip || program_chip(settings, &configuration->chip, fault)) &&
           choose_rate(settings, configuration, fault) &&
           fit_far_end(settings, link, configuration, fault) &&
           (!settings->chip || configure_by_chip(configuration->chip, config, fault));
}

void configuration_release(struct configuration *configuration)
{
    tvenc_chip_close(&configuration->chip);
}
