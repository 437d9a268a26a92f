/* A chip's modes, registers and fields, as tvenc.h lists them. */
#include "encoder/chips/modes.h"
#include "encoder/errors.h"

const char *tvenc_chip_name(const tvenc_chip *chip)
{
    return chip->model->name;
}

const char *tvenc_chip_full_name(const tvenc_chip *chip)
{
    return chip->model->full_name;
}

int tvenc_chip_input_porch(const tvenc_chip *chip)
{
    return chip->input_porch;
}

int tvenc_chip_current_mode(const tvenc_chip *chip)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    return mode ? mode->number : -1;
}

bool tvenc_chip_mode_at(const tvenc_chip *chip, int index, tvenc_chip_mode *mode)
{
    const struct chip_mode *row = chip_mode_numbered(chip, index);
    if (!row)
        return false;
    const struct standard *standard = chip_usual_standard(row);
    tvenc_chip_mode whole = {
        .width = row->width,
        .height = row->height,
        .interlaced_input = row->interlaced_input,
        .fsci = standard->colour ? chip_nominal_fsci(row, standard) : 0,
        .standard = standard->name,
        .scale = row->standard ? (tvenc_ratio){1, 1} : row->scale,
        .rate_hz = chip_dac_rate_hz(row),
        .pixel_clock_hz = chip_pixel_clock_hz(row),
    };
    fill_sized(mode, &whole, sizeof whole);
    return true;
}

bool tvenc_chip_register_at(const tvenc_chip *chip, int index, tvenc_chip_register *entry)
{
    for (int address = 0, count = 0; address < CHIP_ADDRESSES; address++) {
        const struct chip_register *row = chip->registers[address];
        if (!row || (row->is_withheld && !chip->values[address]) || count++ != index)
            continue;
        tvenc_chip_register whole = {0, (uint8_t)address, chip->values[address],
                                     !chip->writable[address], row->name};
        fill_sized(entry, &whole, sizeof whole);
        return true;
    }
    return false;
}

bool tvenc_chip_field_at(const tvenc_chip *chip, int index, tvenc_chip_field *field)
{
    if (index < 0 || index >= chip->field_count)
        return false;
    const struct chip_field *own = &chip->fields[index];
    tvenc_chip_field whole = {0,          own->places[0].address,      own->read_only,
                              own->width, chip_field_value(chip, own), own->name};
    fill_sized(field, &whole, sizeof whole);
    return true;
}
