#include "devices/device.h"

#include "base/numbers.h"
#include "system/names.h"

static const struct device *const DEVICES[] = {&fl2k_device, &hackrf_device};

const struct device *device_at(int index)
{
    return index >= 0 && index < COUNT_OF(DEVICES) ? DEVICES[index] : NULL;
}

bool device_fit(const struct device *device, const char *path, const tvenc_info *usual,
                tvenc_config *config, struct fault *fault)
{
    if ((path && name_has_extension(path, ".wav")) ||
        (config->sample_type && config->sample_type != device->sample_type))
        return fail_usage(fault, "the target takes headerless signed bytes: name the output %s",
                          device->extension);
    config->sample_type = device->sample_type;
    return device->fit(usual, config, fault);
}
