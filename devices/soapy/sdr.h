/* A transmitter that SoapySDR drives. */
#ifndef DEVICES_SOAPY_SDR_H
#define DEVICES_SOAPY_SDR_H

#include "devices/device.h"
#include "system/late_library.h"

#define SOAPY_LIBRARY                                                                              \
    ((struct late_library){"SoapySDR", "0.8", "libsoapysdr0.8", "libsoapysdr-dev"})

struct SoapySDRDevice;

/* The lowest gain unless `wish` names one: decibels, or a list such as VGA=20,AMP=14. */
bool sdr_set_gain(struct SoapySDRDevice *sdr, const char *wish, struct fault *fault);

/* *rate_hz becomes the rate that the device reports. */
bool sdr_set_rate(struct SoapySDRDevice *sdr, tvenc_ratio *rate_hz, struct fault *fault);

/* Sets the filter and the frequency, and the antenna unless that is NULL. */
bool sdr_tune(struct SoapySDRDevice *sdr, const struct play_request *request, const char *antenna,
              struct fault *fault);

/* The radio is on from the first write until the sink is closed. `format` is SoapySDR's name. */
struct sink *sdr_open_stream(struct SoapySDRDevice *sdr, const char *format, size_t sample_bytes,
                             double rate_hz, struct fault *fault);

#endif
