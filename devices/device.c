#include "devices/device.h"

#include "base/numbers.h"
#include "formats/output/scaled_sink.h"
#include "system/names.h"

static const struct device *const DEVICES[] = {&fl2k_device,  &hackrf_device, &bladerf_device,
                                               &pluto_device, &uhd_device,    &soapy_device};

const struct device *device_at(int index)
{
    return index >= 0 && index < COUNT_OF(DEVICES) ? DEVICES[index] : NULL;
}

bool device_link(struct device_link *link, const struct device *device,
                 const struct device_options *options, struct fault *fault)
{
    *link = (struct device_link){0};
    if (!device)
        return true;
    *link = (struct device_link){device, *options, device->sample_type, device->full_scale};
    return !device->connect || device->connect(link, fault);
}

void device_unlink(struct device_link *link)
{
    if (link->connection)
        link->device->disconnect(link);
    link->connection = NULL;
}

bool device_fit(const struct device_link *link, const char *path, const tvenc_info *usual,
                tvenc_config *config, struct fault *fault)
{
    if ((path && name_has_extension(path, ".wav")) ||
        (config->sample_type && config->sample_type != link->sample_type))
        return fail_usage(fault, "%s takes headerless signed %s: name the output %s",
                          link->device->title, link->sample_type == TVENC_S8 ? "bytes" : "words",
                          link->device->extension);
    config->sample_type = link->sample_type;
    return link->device->fit(link, usual, config, fault);
}

struct sink *device_open(const struct device_link *link, const struct play_request *request,
                         struct sink **sound, struct fault *fault)
{
    *sound = NULL;
    return scaled_sink_around(link->device->open(link, request, sound, fault), link->full_scale,
                              fault);
}
