#include "cli/options/chip_options.h"

#include <stdio.h>
#include <string.h>

#include "formats/text/register_file.h"

/* 31, 0x1F or 1Fh */
static bool read_field_value(const char *text, uint32_t *value)
{
    char number[32];
    size_t length = strlen(text);
    bool has_suffix = length > 1 && strchr("hH", text[length - 1]);
    snprintf(number, sizeof number, "%s%.*s", has_suffix ? "0x" : "", (int)length - has_suffix,
             text);
    int64_t whole;
    if (length > 20 || !read_integer(number, &whole) || whole < 0 || whole > UINT32_MAX)
        return false;
    *value = (uint32_t)whole;
    return true;
}

static bool set_field(tvenc_chip *chip, const char *text, struct fault *fault)
{
    const char *equals = strchr(text, '=');
    uint32_t value;
    if (!equals || !read_field_value(equals + 1, &value))
        return fail_usage(
            fault, "--set takes FIELD=VALUE, such as HP=31, HP=0x1F or HP=1Fh, not '%s'", text);
    char name[48];
    snprintf(name, sizeof name, "%.*s", (int)(equals - text), text);
    tvenc_error error;
    return check_status(fault, tvenc_chip_set(chip, name, value, &error), &error);
}

static bool set_fields(const struct settings *settings, tvenc_chip *chip, struct fault *fault)
{
    for (int i = 0; i < settings->fields.count; i++)
        if (!set_field(chip, settings->fields.texts[i], fault))
            return false;
    return true;
}

static bool set_porch(tvenc_chip *chip, int lines, struct fault *fault)
{
    tvenc_error error;
    return check_status(fault, tvenc_chip_set_input_porch(chip, lines, &error), &error);
}

static bool load_registers(const struct settings *settings, tvenc_chip *chip, struct fault *fault)
{
    struct register_header header;
    if (!register_file_load(chip, settings->registers, &header, fault) ||
        !set_porch(chip,
                   was_given(settings, "input-porch") ? settings->input_porch : header.input_porch,
                   fault))
        return false;
    if (header.format && tvenc_chip_migrate(chip, header.format))
        warn("%s: is from release 1, so its registers were migrated to give the same picture; "
             "'tvenc registers' prints the new values",
             settings->registers);
    return true;
}

static bool program_mode(const struct settings *settings, tvenc_chip *chip, struct fault *fault)
{
    bool has_mode = was_given(settings, "mode");
    if (!has_mode && tvenc_chip_mode_at(chip, 0, &(tvenc_chip_mode){0}))
        return fail_usage(
            fault, "--chip needs --mode or --registers; 'tvenc modes --chip %s' lists the modes",
            tvenc_chip_name(chip));
    tvenc_error error;
    return set_porch(chip, settings->input_porch, fault) &&
           check_status(fault,
                        tvenc_chip_program(chip, has_mode ? settings->mode : -1,
                                           settings->config.standard, settings->config.signal,
                                           &error),
                        &error);
}

bool program_chip(const struct settings *settings, tvenc_chip **chip, struct fault *fault)
{
    tvenc_error error;
    if (!check_status(fault, tvenc_chip_open(chip, settings->chip, &error), &error) ||
        !(settings->registers ? load_registers(settings, *chip, fault)
                              : program_mode(settings, *chip, fault)))
        return false;
    if (!set_fields(settings, *chip, fault))
        return false;
    if (!was_given(settings, "mode"))
        return true;
    /* A mode's levels and pins depend on the formats, which a field may have changed. */
    tvenc_chip_program_outputs(*chip);
    return set_fields(settings, *chip, fault);
}

bool configure_by_chip(tvenc_chip *chip, tvenc_config *config, struct fault *fault)
{
    tvenc_error error;
    if (!check_status(fault, tvenc_chip_configure(chip, config, &error), &error))
        return false;
    for (int i = 0; tvenc_chip_warning(chip, i); i++)
        warn("%s", tvenc_chip_warning(chip, i));
    return true;
}
