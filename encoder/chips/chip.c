/* A chip's life, its registers' side effects, and its serial port. */
#include "encoder/chips/chip.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "encoder/chips/modes.h"
#include "encoder/errors.h"

enum { USUAL_DEVICE = 0x75, OTHER_DEVICE = 0x76, AUTO_INCREMENT = 0x40, ADDRESS_REGISTER = 0x3F };
enum { HOT_PLUG = 1 << 4 };

static const char *chip_name_at(int index)
{
    return chip_model_at(index) ? chip_model_at(index)->name : NULL;
}

/* What the chip works out for itself. */
static void refresh(tvenc_chip *chip)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    chip_store(chip, "CIV",
               mode && !mode->standard
                   ? (chip_nominal_fsci(mode, chip_automatic_standard(chip)) + 32) >> 6
                   : 0);
    chip_store(chip, "DVIT", (chip->loads & HOT_PLUG) != 0);
    chip->hot_plug_changed &= !chip_get(chip, "HPIR");
    if (!chip_is(chip, CH7015) || chip_get(chip, "BLKEN"))
        chip->black_level = (uint8_t)chip_get(chip, "BL");
    chip->changed = true;
}

static void load_defaults(tvenc_chip *chip)
{
    for (int address = 0; address < CHIP_ADDRESSES; address++)
        chip->values[address] = chip->registers[address] ? chip->registers[address]->power_on : 0;
}

tvenc_status tvenc_chip_open(tvenc_chip **chip, const char *name, tvenc_error *error)
{
    *chip = NULL;
    for (int i = 0; name && chip_model_at(i); i++) {
        const struct chip_model *model = chip_model_at(i);
        if (strcasecmp(name, model->name) != 0 && strcasecmp(name, model->full_name) != 0)
            continue;
        *chip = calloc(1, sizeof **chip);
        if (!*chip)
            return out_of_memory(error);
        (*chip)->model = model;
        chip_lay_out(*chip);
        load_defaults(*chip);
        refresh(*chip);
        return TVENC_OK;
    }
    return refuse_name(error, "chip", name ? name : "", chip_name_at);
}

void tvenc_chip_close(tvenc_chip **chip)
{
    if (*chip)
        tvenc_close(&(*chip)->encoder);
    free(*chip);
    *chip = NULL;
}

/* Register 01h of the first family swaps two fields when it is read. This is its own inverse. */
static uint8_t as_read(const tvenc_chip *chip, uint8_t address, uint8_t value)
{
    if (!chip_is(chip, FIRST_FAMILY) || address != 0x01)
        return value;
    return (uint8_t)((value & 0xF0) | (value & 3) << 2 | (value >> 2 & 3));
}

uint8_t tvenc_chip_read(tvenc_chip *chip, uint8_t address)
{
    address &= chip->model->address_mask;
    if (chip_is(chip, FIRST_FAMILY) && address == ADDRESS_REGISTER)
        return chip->pointer;
    return as_read(chip, address, chip->values[address]);
}

/* The CH7011 and CH7015A report a load with a 1, and the others with a 0. */
static void sense_loads(tvenc_chip *chip)
{
    unsigned report = chip_is(chip, SECOND_TV) ? chip->loads : ~chip->loads;
    chip_store(chip, "DACT", report);
    chip_store(chip, "CVBST", report);
    chip_store(chip, "CT", report >> 1);
    chip_store(chip, "YT", report >> 2);
}

void tvenc_chip_write(tvenc_chip *chip, uint8_t address, uint8_t value)
{
    address &= chip->model->address_mask;
    bool was_sensing = chip_get(chip, "SENSE");
    uint8_t mask = chip->writable[address];
    chip->values[address] = (uint8_t)((chip->values[address] & ~mask) | (value & mask));

    const char *reset = chip_reset_field(chip);
    if (!chip_get(chip, reset)) {
        load_defaults(chip);
        chip_store(chip, reset, 0);
    } else if (was_sensing && !chip_get(chip, "SENSE")) {
        sense_loads(chip);
    }
    refresh(chip);
}

void tvenc_chip_restore(tvenc_chip *chip, uint8_t address, uint8_t value)
{
    if (address <= chip->model->address_mask)
        tvenc_chip_write(chip, address, as_read(chip, address, value));
}

void tvenc_chip_set_loads(tvenc_chip *chip, unsigned loads)
{
    chip->hot_plug_changed |= (chip->loads ^ loads) & HOT_PLUG && !chip_get(chip, "HPIR");
    chip->loads = loads;
    chip_store(chip, "DVIT", (loads & HOT_PLUG) != 0);
}

bool tvenc_chip_interrupt(const tvenc_chip *chip)
{
    return chip->hot_plug_changed && (chip_get(chip, "HPIE") || chip_get(chip, "HPIE2"));
}

tvenc_status tvenc_chip_set_input_porch(tvenc_chip *chip, int lines, tvenc_error *error)
{
    TRY(check_range(error, "the input porch, in lines,", lines, -TVENC_MAX_PORCH, TVENC_MAX_PORCH));
    chip->input_porch = lines;
    chip->changed = true;
    return TVENC_OK;
}

static void take_address_byte(tvenc_chip *chip, uint8_t byte)
{
    chip->pointer = byte & chip->model->address_mask;
    chip->auto_increment = !chip_is(chip, FIRST_FAMILY) || byte & AUTO_INCREMENT;
}

/* Without auto-increment, addresses and data alternate. With it, a byte that reaches the last
 * address is a new starting address. */
static void take_written_bytes(tvenc_chip *chip, const uint8_t *bytes, size_t count)
{
    bool expects_address = true;
    for (size_t i = 0; i < count; i++) {
        if (expects_address) {
            take_address_byte(chip, bytes[i]);
            expects_address = false;
        } else if (chip->pointer == chip->model->last_written) {
            chip->pointer = bytes[i] & chip->model->address_mask;
        } else {
            tvenc_chip_write(chip, chip->pointer, bytes[i]);
            expects_address = !chip->auto_increment;
            chip->pointer =
                (uint8_t)(chip->pointer + chip->auto_increment) & chip->model->address_mask;
        }
    }
}

bool tvenc_chip_i2c(tvenc_chip *chip, uint8_t device, const uint8_t *written, size_t write_count,
                    uint8_t *read, size_t read_count)
{
    if (device != USUAL_DEVICE && (device != OTHER_DEVICE || chip_is(chip, CH7015)))
        return false;
    take_written_bytes(chip, written, write_count);
    for (size_t i = 0; i < read_count; i++) {
        read[i] = tvenc_chip_read(chip, chip->pointer);
        if (chip->auto_increment)
            chip->pointer =
                chip->pointer >= chip->model->last_read ? 0 : (uint8_t)(chip->pointer + 1);
    }
    return true;
}

void chip_warn(tvenc_chip *chip, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (chip->warning_count < MAX_CHIP_WARNINGS)
        vsnprintf(chip->warnings[chip->warning_count++], sizeof chip->warnings[0], format,
                  arguments);
    va_end(arguments);
}

const char *tvenc_chip_warning(const tvenc_chip *chip, int index)
{
    return index >= 0 && index < chip->warning_count ? chip->warnings[index] : NULL;
}

tvenc_status tvenc_chip_next_frame(tvenc_chip *chip, const tvenc_config *wishes,
                                   tvenc_encoder **encoder, tvenc_error *error)
{
    *encoder = NULL;
    if (chip->changed) {
        tvenc_config config;
        tvenc_close(&chip->encoder);
        TRY(copy_sized(&config, sizeof config, wishes, "configuration", error));
        config.size = sizeof config;
        TRY(tvenc_chip_configure(chip, &config, error));
        TRY(tvenc_open(&chip->encoder, &config, error));
        chip->changed = false;
    }
    *encoder = chip->encoder;
    return TVENC_OK;
}
