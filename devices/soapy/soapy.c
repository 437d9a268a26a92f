/* Any transmitter that SoapySDR has a module for. */
#include <libavutil/avstring.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "devices/radios/radio.h"
#include "devices/soapy/library.h"
#include "devices/soapy/sdr.h"
#include "formats/text/json_build.h"
#include "system/stop.h"

/* The first is for a device whose own is none of these, since every driver converts from it. */
static const struct format {
    const char *name;
    tvenc_sample_type type;
    size_t sample_bytes;
} FORMATS[] = {{"CS16", TVENC_S16, 4}, {"CS8", TVENC_S8, 2}, {"CF32", TVENC_F32, 8}};

static json_t *describe_found(const SoapySDRKwargs *found)
{
    const char *driver = soapy.SoapySDRKwargs_get(found, "driver"),
               *serial = soapy.SoapySDRKwargs_get(found, "serial"),
               *label = soapy.SoapySDRKwargs_get(found, "label");
    char options[200] = "";
    av_strlcatf(options, sizeof options, "--sdr driver=%s", driver ? driver : "");
    if (serial && *serial)
        av_strlcatf(options, sizeof options, ",serial=%s", serial);
    return json_pack("{so so}", "options", json_from_name(options), "description",
                     json_from_name(label ? label : ""));
}

static bool list_sdrs(json_t *list, struct fault *fault)
{
    if (!soapy_load(fault))
        return false;
    size_t count = 0;
    SoapySDRKwargs *found = soapy.enumerateStrArgs("", &count);
    bool is_listed = true;
    for (size_t i = 0; i < count && is_listed; i++)
        is_listed = json_array_append_new(list, describe_found(&found[i])) == 0;
    soapy.SoapySDRKwargsList_clear(found, count);
    return is_listed || fail_memory(fault);
}

static void choose_format(struct device_link *link)
{
    double full_scale = 0;
    char *native = soapy.getNativeStreamFormat(link->connection, TX, &full_scale);
    for (int i = 0; native && i < COUNT_OF(FORMATS); i++)
        if (strcmp(native, FORMATS[i].name) == 0)
            link->sample_type = FORMATS[i].type;
    if (native && strcmp(native, "CS16") == 0 && full_scale >= 2 && full_scale < INT16_MAX)
        link->full_scale = round_int(full_scale);
    soapy.SoapySDR_free(native);
}

/* SoapySDR would take words that it does not know for a wish for any device at all. */
static bool connect_sdr(struct device_link *link, struct fault *fault)
{
    const char *wish = link->options.sdr;
    if (!strchr(wish, '='))
        return fail_usage(
            fault,
            "--sdr takes SoapySDR's arguments, such as driver=%.40s; 'tvenc devices' lists them",
            wish);
    if (!soapy_load(fault))
        return false;
    stop_catch_more_signals();
    link->connection = soapy.makeStrArgs(wish);
    if (!link->connection)
        return fail(fault,
                    "--sdr %s: cannot be opened (%s); 'tvenc devices' lists what is plugged in and "
                    "has its module, such as soapysdr-module-hackrf",
                    wish, soapy.lastError());
    if (soapy.getNumChannels(link->connection, SOAPY_SDR_TX) == 0)
        return fail(fault, "--sdr %s: can only receive", wish);
    choose_format(link);
    return sdr_set_gain(link->connection, NULL, fault);
}

static void disconnect_sdr(struct device_link *link)
{
    soapy.unmake(link->connection);
}

static bool fit_sdr(const struct device_link *link, const tvenc_info *usual, tvenc_config *config,
                    struct fault *fault)
{
    (void)usual;
    if (ratio_is_unset(config->rate_hz))
        config->rate_hz = ratio_of(USUAL_RADIO_RATE_HZ, 1);
    return sdr_set_rate(link->connection, &config->rate_hz, fault);
}

static bool set_rate_of_file(SoapySDRDevice *sdr, const struct play_request *request,
                             struct fault *fault)
{
    tvenc_ratio true_hz = request->rate_hz;
    if (!sdr_set_rate(sdr, &true_hz, fault))
        return false;
    double ppm = 1e6 * (ratio_value(true_hz) / ratio_value(request->rate_hz) - 1);
    /* The file's carriers would move with its rate. */
    if (fabs(ppm) > 1000)
        return fail(fault, "%s: the SDR cannot run at its rate; encode it with -s %.10g",
                    request->path, ratio_value(true_hz));
    if (fabs(ppm) > 1)
        warn("%s: the SDR plays it %+.1f ppm off its rate; encode with -s %.10g to be exact",
             request->path, ppm, ratio_value(true_hz));
    return true;
}

static struct sink *open_sdr(const struct device_link *link, const struct play_request *request,
                             struct sink **sound, struct fault *fault)
{
    (void)sound;
    SoapySDRDevice *sdr = link->connection;
    const struct format *format = FORMATS;
    while (format->type != link->sample_type)
        format++;
    if ((request->path && !set_rate_of_file(sdr, request, fault)) ||
        !sdr_tune(sdr, request, link->options.antenna, fault) ||
        !sdr_set_gain(sdr, link->options.gain, fault))
        return NULL;
    return sdr_open_stream(sdr, format->name, format->sample_bytes, ratio_value(request->rate_hz),
                           fault);
}

const struct device soapy_device = {
    .title = "an SDR",
    .sample_type = TVENC_S16,
    .is_radio = true,
    .fit = fit_sdr,
    .list = list_sdrs,
    .connect = connect_sdr,
    .disconnect = disconnect_sdr,
    .open = open_sdr,
};
