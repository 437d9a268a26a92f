/* The functions of SoapySDR, which is loaded when it is first needed. */
#ifndef DEVICES_SOAPY_LIBRARY_H
#define DEVICES_SOAPY_LIBRARY_H

#include <SoapySDR/Device.h>
#include <SoapySDR/Logger.h>

#include "system/late_library.h"

#define SOAPY_FUNCTIONS(X)                                                                         \
    X(SoapySDR_registerLogHandler)                                                                 \
    X(SoapySDR_free) X(SoapySDRStrings_clear) X(SoapySDRKwargs_get) X(SoapySDRKwargsList_clear)
/* clang-format off */
#define SOAPY_DEVICE_FUNCTIONS(X) \
    X(lastError) X(enumerateStrArgs) X(makeStrArgs) X(unmake) X(getNumChannels) \
    X(getNativeStreamFormat) X(setSampleRate) X(getSampleRate) X(getBandwidthRange) \
    X(setBandwidth) X(getFrequencyRange) X(setFrequency) X(getFrequency) X(listAntennas) \
    X(setAntenna) X(listGains) X(getGainRange) X(getGainElementRange) X(setGain) \
    X(setGainElement) X(setupStream) X(getStreamMTU) X(activateStream) X(writeStream) \
    X(readStreamStatus) X(deactivateStream) X(closeStream)
/* clang-format on */

#define SOAPY_DEVICE_POINTER(name) __typeof__(SoapySDRDevice_##name) *(name);

extern struct soapy_functions {
    SOAPY_FUNCTIONS(LATE_POINTER)
    SOAPY_DEVICE_FUNCTIONS(SOAPY_DEVICE_POINTER)
} soapy;

/* The arguments that name the first transmitter of a device. */
#define TX SOAPY_SDR_TX, 0

bool soapy_load(struct fault *fault);

/* True for a `status` of 0. `doing` follows "the SDR cannot". */
bool soapy_check(int status, const char *doing, struct fault *fault);

#endif
