/* tvenc devices */
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/table.h"

static bool run_devices(const struct settings *settings, struct fault *fault)
{
    static const struct column COLUMNS[] = {
        {"FOR TVENC PLAY", "options"}, {"DEVICE", "description"}, {NULL}};
    if (settings->operand_count > 0)
        return fail_usage(fault, "devices takes no name such as '%s'", settings->operands[0]);
    json_t *found = json_array();
    for (int i = 0; found && device_at(i); i++) {
        struct fault unlisted = {0};
        if (device_at(i)->list && !device_at(i)->list(found, &unlisted))
            warn("%s", unlisted.text);
    }
    if (!found || settings->json)
        return print_json(json_pack("{so}", "devices", found), stdout, fault);
    if (json_array_size(found) > 0)
        print_table(COLUMNS, found);
    else
        puts("No device was found. An SDR needs its module, such as soapysdr-module-hackrf.");
    json_decref(found);
    return true;
}

const struct command devices_command = {
    .name = "devices",
    .operands = "[OPTION]...",
    .summary = "list the FL2000 dongles and SDRs that are plugged in",
    .description =
        "Lists each device with the option that makes 'tvenc play' use it. Nothing is transmitted.",
    .examples = "tvenc devices",
    .bit = FOR_DEVICES,
    .run = run_devices,
};
