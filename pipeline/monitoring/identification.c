#include "pipeline/monitoring/identification.h"

#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "formats/samples/sample_types.h"
#include "formats/text/modeline_text.h"

static const char *unless_empty(const char *text)
{
    return *text ? text : NULL;
}

static bool has_range(const struct reception_request *request)
{
    return request->config.range_low_mv != 0 || request->config.range_high_mv != 0;
}

static void choose_rf(const struct sample_description *file, tvenc_config *config)
{
    bool is_its_system = !config->rf_system || strcasecmp(config->rf_system, file->rf_system) == 0;
    config->rf_system = config->rf_system ? config->rf_system : unless_empty(file->rf_system);
    config->rf_offset_hz = 0;
    config->rf_inverted |= file->rf_inverted;
    config->no_group_delay |= *file->rf_system && !file->group_delay;
    if (!is_its_system)
        return;
    config->stereo = config->stereo ? config->stereo : unless_empty(file->stereo);
    config->second_language |= file->second_language;
    config->video_emphasis |= file->video_emphasis;
    config->deviation_hz = unless_zero(config->deviation_hz, file->deviation_hz);
    if (!config->sound_subcarrier_hz)
        config->sound_subcarrier_hz = file->sound_subcarrier_hz;
}

/* The rate and offset are left out, since a receiver copes with some that the encoder refuses. */
static bool choose_signal(const struct reception *reception, tvenc_config *config,
                          tvenc_modeline *modeline, struct fault *fault)
{
    const struct reception_request *request = &reception->request;
    const struct sample_description *file = &reception->file.description;
    const char *text = request->modeline || request->config.standard ? request->modeline
                                                                     : unless_empty(file->modeline);
    *config = request->config;
    config->standard = config->standard || text ? config->standard : unless_empty(file->standard);
    config->signal = file->is_ours            ? file->signal
                     : config->signal         ? config->signal
                     : file->type->is_complex ? "rf"
                                              : unless_empty(file->signal);
    choose_rf(file, config);
    config->aspect = ratio_is_unset(config->aspect) ? file->aspect : config->aspect;
    config->progressive |= file->progressive;
    config->mono |= file->mono;
    config->dac_bits = file->dac_bits;
    config->sinc_correction |= file->sinc_correction;
    config->frame_lines = file->lines == 627 && !text ? file->lines : 0;
    config->sample_type = file->type->type;
    config->modeline = text ? modeline : NULL;
    return !text || modeline_read(text, modeline, &(struct composite_sync){0}, fault);
}

static bool overrules_signal(const struct reception_request *request)
{
    const tvenc_config *config = &request->config;
    return config->standard || request->modeline || !ratio_is_unset(config->aspect) ||
           config->progressive || config->sinc_correction || has_range(request) || request->type ||
           config->rf_system || config->stereo || config->video_emphasis ||
           config->deviation_hz != 0 || config->sound_subcarrier_hz;
}

static bool choose_rate(struct reception *reception, const tvenc_info *info, struct fault *fault)
{
    struct sample_description *file = &reception->file.description;
    if (!ratio_is_unset(reception->request.rate.value))
        return rate_in_hertz(reception->request.rate, info->standard_subcarrier_hz, &file->rate_hz,
                             fault);
    if (!ratio_is_valid(file->rate_hz) && strstr(info->signal, "dvi"))
        file->rate_hz = info->rate_hz;
    return ratio_is_valid(file->rate_hz) ||
           fail_usage(fault, "%s: has no SigMF file or header, so give its rate with -s",
                      reception->file.path);
}

static bool check_rate(const struct reception *reception, struct fault *fault)
{
    const struct expectation *expected = &reception->receiver.expected;
    double rate_hz = ratio_value(reception->file.description.rate_hz),
           clock_hz = ratio_value(expected->pixel_clock_hz);
    if (rate_hz > TVENC_MAX_RATE_HZ ||
        rate_hz < fmin(4 * clock_hz / expected->raster.sync_clocks, clock_hz) ||
        (expected->rf_system && rate_hz < 4e6))
        return fail(fault, "%s: %s cannot be received at %.10g MS/s; -s gives the true rate",
                    reception->file.path, expected->standard->name, rate_hz / 1e6);
    return true;
}

/* Which of the signal's channels a file holds alone, as a split job writes them; else NO_WIRE. */
static int lone_channel(const struct reception *reception, const tvenc_info *info)
{
    const struct sample_description *file = &reception->file.description;
    if (file->channel_count != 1 || info->channel_count == 1 ||
        reception->receiver.expected.carriage != CARRIED_AS_IS)
        return NO_WIRE;
    for (int c = 0; c < info->channel_count; c++)
        if (strcmp(file->channels[0].name, info->channels[c].name) == 0)
            return c;
    return NO_WIRE;
}

/* The file's channels are the signal's from `first` on. */
static void choose_levels(struct reception *reception, const tvenc_info *info, int first)
{
    const struct expectation *expected = &reception->receiver.expected;
    struct sample_description *file = &reception->file.description;
    bool is_ranged = has_range(&reception->request), is_float = file->type->type == TVENC_F32;
    for (int c = 0; c < file->channel_count; c++) {
        const struct channel_kind *kind =
            expected->channels[expected->carriage == CARRIED_AS_IS ? first + c : 0].kind;
        if (!file->is_ours || is_ranged) {
            file->channels[c].low_mv = info->channels[first + c].low_mv;
            file->channels[c].high_mv = info->channels[first + c].high_mv;
        }
        reception->may_clip[c] = !expects_tmds(expected) && !is_logic(kind) &&
                                 kind->style != STYLE_VGA && (file->is_ours || !is_float);
    }
    reception->in_true_mv =
        !expected->rf_system && (file->is_ours || is_ranged || expects_tmds(expected));
}

static bool connect_wires(struct reception *reception, int only, struct fault *fault)
{
    const struct sample_description *file = &reception->file.description;
    const char *asked = reception->request.config.signal;
    bool picks = file->is_ours && asked && strcasecmp(asked, file->signal) != 0;
    struct wiring *wiring = &reception->receiver.wiring;
    *wiring =
        wiring_for(&reception->receiver.expected, only, picks ? form_of_signal(asked) : FORM_NONE);
    if (picks && (!form_of_signal(asked) || wiring->form != form_of_signal(asked)))
        return fail_usage(fault, "%s: holds %s, which has no %s picture", reception->file.path,
                          file->signal, asked);
    if (!wiring->form || wiring->sync == NO_WIRE)
        return fail(fault, "%s: holds %s, which has no %s", reception->file.path,
                    only == NO_WIRE ? reception->receiver.expected.signal_name
                                    : file->channels[0].name,
                    wiring->form ? "sync" : "picture");
    return true;
}

static bool match_channels(struct reception *reception, const tvenc_info *info, struct fault *fault)
{
    struct sample_description *file = &reception->file.description;
    file->channel_count = file->channel_count ? file->channel_count : info->channel_count;
    int only = lone_channel(reception, info);
    if (file->channel_count != info->channel_count && only == NO_WIRE)
        return fail(fault, "%s: has %d channel%s, but %s has %d; --signal names another",
                    reception->file.path, file->channel_count, file->channel_count == 1 ? "" : "s",
                    info->signal, info->channel_count);
    choose_levels(reception, info, max_int(only, 0));
    return connect_wires(reception, only, fault);
}

static bool expect(struct reception *reception, const tvenc_info *info, struct fault *fault)
{
    if (!choose_rate(reception, info, fault))
        return false;
    expectation_init(&reception->receiver.expected, info, reception->file.description.rate_hz);
    /* The encoder was opened at its usual rate, where it may have had no use for that. */
    reception->receiver.expected.is_for_holding_dac =
        reception->request.config.sinc_correction || reception->file.description.sinc_correction;
    return check_rate(reception, fault) && match_channels(reception, info, fault);
}

bool reception_identify(struct reception *reception, struct fault *fault)
{
    const struct reception_request *request = &reception->request;
    struct sample_description *file = &reception->file.description;
    *file = reception->declared;
    if (request->type && !reception->file.has_own_type)
        file->type = request->type;
    if (request->has_rf_offset)
        file->rf_offset_hz = request->config.rf_offset_hz;
    if (!file->type)
        return fail_usage(
            fault, "%s: %s", reception->file.path,
            is_named_as_video(reception->file.path)
                ? "is named as a video, not as samples; 'tvenc encode' makes those"
                : "has no SigMF file or header, so describe it, as in -m pal -s 16M -t s16");

    tvenc_config config;
    tvenc_modeline modeline;
    tvenc_encoder *encoder;
    tvenc_error error;
    if (!choose_signal(reception, &config, &modeline, fault))
        return false;
    tvenc_status status = tvenc_open(&encoder, &config, &error);
    if (status == TVENC_INVALID && file->is_ours && !overrules_signal(request))
        return fail(fault, "%s: its description is damaged: %s", reception->file.path,
                    error.message);
    bool identified =
        check_status(fault, status, &error) && expect(reception, tvenc_get_info(encoder), fault);
    tvenc_close(&encoder);
    return identified;
}
