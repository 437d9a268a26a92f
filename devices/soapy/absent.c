/* Takes the place of the rest of this folder in a build without SoapySDR's header. */
#include "devices/soapy/sdr.h"

static bool refuse_to_list(json_t *list, struct fault *fault)
{
    (void)list;
    return fail_built_without(&SOAPY_LIBRARY, "--sdr", fault);
}

static bool refuse_to_connect(struct device_link *link, struct fault *fault)
{
    (void)link;
    return refuse_to_list(NULL, fault);
}

const struct device soapy_device = {
    .title = "an SDR", .is_radio = true, .list = refuse_to_list, .connect = refuse_to_connect};
