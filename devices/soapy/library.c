#include "devices/soapy/library.h"

#include "base/numbers.h"
#include "devices/soapy/sdr.h"

struct soapy_functions soapy;

static void listen_to_soapy(SoapySDRLogLevel level, const char *message)
{
    if (level <= SOAPY_SDR_ERROR)
        warn("SoapySDR: %s", message);
}

bool soapy_load(struct fault *fault)
{
#define SYMBOL(name) {&soapy.name, #name},
#define DEVICE_SYMBOL(name) {&soapy.name, "SoapySDRDevice_" #name},
    static const struct late_symbol SYMBOLS[] = {SOAPY_FUNCTIONS(SYMBOL)
                                                     SOAPY_DEVICE_FUNCTIONS(DEVICE_SYMBOL)};
    if (!load_late(&SOAPY_LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), "--sdr", fault))
        return false;
    soapy.SoapySDR_registerLogHandler(listen_to_soapy);
    return true;
}

bool soapy_check(int status, const char *doing, struct fault *fault)
{
    return status == 0 || fail(fault, "the SDR cannot %s: %s", doing,
                               *soapy.lastError() ? soapy.lastError() : "it gives no reason");
}
