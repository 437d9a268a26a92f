/* tvenc registers */
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/options/chip_options.h"
#include "encoder/chips/modes.h"
#include "formats/text/json_build.h"

/* A field is told where its lowest bit is. */
static void print_fields(const tvenc_chip *chip, int address)
{
    printf("  # %s:", chip->registers[address]->name);
    for (const struct chip_field *field = chip->fields; field < chip->fields + chip->field_count;
         field++)
        if (field->places[0].address == address)
            printf(" %s=%u", field->name, chip_field_value(chip, field));
    putchar('\n');
}

static void print_registers(const tvenc_chip *chip, bool as_i2cset)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    printf("# %s", chip->model->full_name);
    if (mode)
        printf(", mode %d: %dx%d", mode->number, mode->width, mode->height);
    putchar('\n');
    for (int address = 0; address < CHIP_ADDRESSES; address++) {
        if (!chip->registers[address] || (as_i2cset && !chip->writable[address]))
            continue;
        if (as_i2cset)
            printf("i2cset -y 0 0x75 0x%02x 0x%02x", 0x80 | address, chip->values[address]);
        else
            printf("0x%02X 0x%02X", address, chip->values[address]);
        print_fields(chip, address);
    }
}

static json_t *describe_registers(const tvenc_chip *chip)
{
    json_t *registers = json_array(), *fields = json_object();
    for (int address = 0; address < CHIP_ADDRESSES; address++)
        if (chip->registers[address])
            registers = json_appended(registers, json_pack("{si ss si}", "address", address, "name",
                                                           chip->registers[address]->name, "value",
                                                           chip->values[address]));
    for (int i = 0; i < chip->field_count; i++)
        fields = json_with(fields, chip->fields[i].name,
                           json_integer(chip_field_value(chip, &chip->fields[i])));
    const struct chip_mode *mode = chip_current_mode(chip);
    return json_pack("{ss so so so}", "chip", chip->model->name, "mode",
                     mode ? json_integer(mode->number) : json_null(), "registers", registers,
                     "fields", fields);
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

const struct command registers_command = {
    .name = "registers",
    .operands = "--chip NAME [OPTION]...",
    .summary = "print a chip's registers, decoded field by field",
    .description =
        "Prints the value of each register, with its fields in a comment. --registers reads "
        "the result back.",
    .examples = "tvenc registers --chip ch7011 --mode 17 --set TE=3\n"
                "tvenc registers --chip ch7004 --registers dump.txt",
    .bit = FOR_REGISTERS,
    .run = run_registers,
};
