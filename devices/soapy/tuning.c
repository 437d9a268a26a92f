/* An SDR's rate, filter, frequency and antenna. */
#include <libavutil/avstring.h>
#include <math.h>
#include <stdio.h>

#include "base/ratio.h"
#include "devices/radios/radio.h"
#include "devices/soapy/library.h"
#include "devices/soapy/sdr.h"

/* A synthesiser's steps are far finer, and a TV's fine tuning is wider. */
#define MISTUNING_HZ 20e3

bool sdr_set_rate(SoapySDRDevice *sdr, tvenc_ratio *rate_hz, struct fault *fault)
{
    double wanted = ratio_value(*rate_hz);
    char doing[64];
    snprintf(doing, sizeof doing, "run at %.9g MS/s", wanted / 1e6);
    if (!soapy_check(soapy.setSampleRate(sdr, TX, wanted), doing, fault))
        return false;
    double hz = soapy.getSampleRate(sdr, TX);
    if (!(hz >= 1 && hz <= TVENC_MAX_RATE_HZ))
        return fail(fault, "the SDR cannot %s: it reports %g", doing, hz / 1e6);
    if (hz != wanted)
        *rate_hz = ratio_of(llrint(1000 * hz), 1000);
    return true;
}

/* The narrowest that passes the signal, as a driver may round down; and no wider than the rate. */
static bool set_filter(SoapySDRDevice *sdr, const struct play_request *request, struct fault *fault)
{
    size_t count;
    SoapySDRRange *ranges = soapy.getBandwidthRange(sdr, TX, &count);
    double wanted = request->tuning.width_hz, narrowest = INFINITY, widest = 0;
    for (size_t i = 0; i < count; i++) {
        if (ranges[i].maximum >= wanted)
            narrowest = fmin(narrowest, fmax(ranges[i].minimum, wanted));
        widest = fmax(widest, ranges[i].maximum);
    }
    soapy.SoapySDR_free(ranges);
    double hz = fmin(count ? fmin(narrowest, widest) : wanted, ratio_value(request->rate_hz));
    return soapy_check(soapy.setBandwidth(sdr, TX, hz), "set its filter", fault);
}

static bool set_frequency(SoapySDRDevice *sdr, struct tuning tuning, struct fault *fault)
{
    size_t count;
    SoapySDRRange *ranges = soapy.getFrequencyRange(sdr, TX, &count);
    double range_hz[2] = {INFINITY, 0}, wanted = (double)tuning.centre_hz;
    for (size_t i = 0; i < count; i++) {
        range_hz[0] = fmin(range_hz[0], ranges[i].minimum);
        range_hz[1] = fmax(range_hz[1], ranges[i].maximum);
    }
    soapy.SoapySDR_free(ranges);
    if (!radio_check_tuning("this SDR", range_hz, tuning, fault) ||
        !soapy_check(soapy.setFrequency(sdr, TX, wanted, NULL), "be tuned", fault))
        return false;
    double hz = soapy.getFrequency(sdr, TX);
    return fabs(hz - wanted) <= MISTUNING_HZ ||
           fail(fault, "the SDR tunes to %.9g MHz when it is asked for %.9g, so nothing is sent",
                hz / 1e6, wanted / 1e6);
}

static bool set_antenna(SoapySDRDevice *sdr, const char *wish, struct fault *fault)
{
    size_t count;
    char **names = soapy.listAntennas(sdr, TX, &count), list[200] = "";
    const char *name = count ? NULL : wish;
    for (size_t i = 0; i < count; i++) {
        name = av_strcasecmp(names[i], wish) == 0 ? names[i] : name;
        av_strlcatf(list, sizeof list, "%s%s", i ? ", " : "", names[i]);
    }
    bool is_set = name ? soapy_check(soapy.setAntenna(sdr, TX, name), "choose that antenna", fault)
                       : fail_usage(fault, "unknown antenna '%s'; choose from %s", wish, list);
    soapy.SoapySDRStrings_clear(&names, count);
    return is_set;
}

bool sdr_tune(SoapySDRDevice *sdr, const struct play_request *request, const char *antenna,
              struct fault *fault)
{
    return set_filter(sdr, request, fault) && set_frequency(sdr, request->tuning, fault) &&
           (!antenna || set_antenna(sdr, antenna, fault));
}
