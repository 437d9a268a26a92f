/* tvenc registers */
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/options/chip_options.h"
#include "formats/text/json_build.h"
#include "formats/text/register_header.h"

/* A field is told where its lowest bit is. */
static void print_fields(const tvenc_chip *chip, const tvenc_chip_register *entry)
{
    printf("  # %s:", entry->name);
    tvenc_chip_field field = {sizeof field};
    for (int i = 0; tvenc_chip_field_at(chip, i, &field); i++)
        if (field.address == entry->address)
            printf(" %s=%u", field.name, field.value);
    putchar('\n');
}

static void print_registers(const tvenc_chip *chip, bool as_i2cset)
{
    register_header_print(stdout, chip);
    tvenc_chip_register entry = {sizeof entry};
    for (int i = 0; tvenc_chip_register_at(chip, i, &entry); i++) {
        if (as_i2cset && entry.read_only)
            continue;
        if (as_i2cset)
            printf("i2cset -y 0 0x75 0x%02x 0x%02x", 0x80 | entry.address, entry.value);
        else
            printf("0x%02X 0x%02X", entry.address, entry.value);
        print_fields(chip, &entry);
    }
}

static json_t *describe_registers(const tvenc_chip *chip)
{
    json_t *registers = json_array(), *fields = json_object();
    tvenc_chip_register entry = {sizeof entry};
    for (int i = 0; tvenc_chip_register_at(chip, i, &entry); i++)
        registers = json_appended(registers, json_pack("{si ss si}", "address", entry.address,
                                                       "name", entry.name, "value", entry.value));
    tvenc_chip_field field = {sizeof field};
    for (int i = 0; tvenc_chip_field_at(chip, i, &field); i++)
        fields = json_with(fields, field.name, json_integer(field.value));
    int mode = tvenc_chip_current_mode(chip);
    return json_pack("{ss so so so}", "chip", tvenc_chip_name(chip), "mode",
                     mode >= 0 ? json_integer(mode) : json_null(), "registers", registers, "fields",
                     fields);
}

/* Registers that give no signal can still be looked at. */
static void warn_of_problems(const struct settings *settings, tvenc_chip *chip)
{
    struct fault problem = {0};
    tvenc_config config = settings->config;
    if (!configure_by_chip(chip, &config, &problem))
        warn("%s", problem.text);
}

static bool run_registers(const struct settings *settings, struct fault *fault)
{
    if (!settings->chip || settings->operand_count > 0)
        return fail_usage(fault, "registers takes options alone, such as --chip ch7011 --mode 17");
    tvenc_chip *chip;
    bool done = program_chip(settings, &chip, fault);
    if (done)
        warn_of_problems(settings, chip);
    if (done && settings->json)
        done = print_json(describe_registers(chip), stdout, fault);
    else if (done)
        print_registers(chip, settings->as_i2cset);
    tvenc_chip_close(&chip);
    return done;
}

static const struct brief_option BRIEF_OPTIONS[] = {
    {"chip", "ch7004, ch7013, ch7011, ch7015, ch7301 or ch7301c"},
    {"mode", "program this display mode: 'tvenc modes --chip NAME'"},
    {"registers", "start from a driver's values, or from i2cdump's"},
    {"set", "then set a field by its datasheet name"},
    {"signal", "cvbs, svideo, scart and more, as the chip allows"},
    {"i2cset", "print i2cset commands"},
    {"json", "print the result as JSON"},
    {NULL},
};

const struct command registers_command = {
    .name = "registers",
    .operands = "--chip NAME [OPTION]...",
    .summary = "print a chip's registers, decoded field by field",
    .description =
        "Prints the value of each register, with its fields in a comment. --registers reads "
        "the result back.",
    .examples = "tvenc registers --chip ch7011 --mode 17 --set TE=3\n"
                "tvenc registers --chip ch7004 --registers dump.txt",
    .brief_options = BRIEF_OPTIONS,
    .bit = FOR_REGISTERS,
    .run = run_registers,
};
