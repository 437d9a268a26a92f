/* Finds a chip's fields in its register map, and reads and writes them by name. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "base/spelling.h"
#include "encoder/chips/chip.h"
#include "encoder/errors.h"

/* The datasheets' other spellings, for a chip that has no field of that name. */
static const struct {
    const char *spelling, *name;
    bool inverted;
} SPELLINGS[] = {{"PALN_C", "PALN"}, {"CIVPN", "PALN"}, {"VOF0", "VOF"},
                 {"IBI", "MEM0"},    {"BLCK", "BL"},    {"TV", "TVPD", true}};

static int field_index(const tvenc_chip *chip, const char *name, size_t length)
{
    for (int i = 0; i < chip->field_count; i++)
        if (strlen(chip->fields[i].name) == length &&
            strncasecmp(chip->fields[i].name, name, length) == 0)
            return i;
    return -1;
}

const struct chip_field *chip_find_field(const tvenc_chip *chip, const char *name)
{
    int index = field_index(chip, name, strcspn(name, "*"));
    return index < 0 ? NULL : &chip->fields[index];
}

/* Takes one name of a register's `bits`, whose top bit is `bit`. Returns how many bits it has. */
static int lay_out_part(tvenc_chip *chip, const char *part, uint8_t address, int bit)
{
    bool read_only = *part == '!';
    const char *name = part + read_only;
    size_t length = strcspn(name, "[ ");
    char *rest = NULL;
    int high = name[length] == '[' ? (int)strtol(name + length + 1, &rest, 10) : 0;
    int low = rest && *rest == ':' ? (int)strtol(rest + 1, NULL, 10) : high;
    if (*name == '-')
        return 1;

    int index = field_index(chip, name, length);
    struct chip_field *field = &chip->fields[index < 0 ? chip->field_count++ : index];
    snprintf(field->name, sizeof field->name, "%.*s", (int)length, name);
    field->width = max_int(field->width, high + 1);
    field->read_only = read_only;
    for (int i = high; i >= low; i--, bit--) {
        field->places[i].address = address;
        field->places[i].bit = (uint8_t)bit;
        chip->writable[address] &= (uint8_t) ~(read_only << bit);
    }
    return high - low + 1;
}

void chip_lay_out(tvenc_chip *chip)
{
    for (int i = 0; chip_register_at(i); i++) {
        const struct chip_register *row = chip_register_at(i);
        if (!chip_is(chip, row->chips))
            continue;
        chip->registers[row->address] = row;
        chip->writable[row->address] = 0xFF;
        const char *part = row->bits;
        for (int bit = 7; bit >= 0; part += strcspn(part, " ") + (bit >= 0))
            bit -= lay_out_part(chip, part, row->address, bit);
    }
}

uint32_t chip_field_value(const tvenc_chip *chip, const struct chip_field *field)
{
    uint32_t value = 0;
    for (int i = 0; field && i < field->width; i++)
        value |= (uint32_t)(chip->values[field->places[i].address] >> field->places[i].bit & 1)
                 << i;
    return value;
}

int chip_get(const tvenc_chip *chip, const char *name)
{
    return (int)chip_field_value(chip, chip_find_field(chip, name));
}

static void set_bits(uint8_t *values, const struct chip_field *field, uint32_t value)
{
    for (int i = 0; field && i < field->width; i++) {
        uint8_t *byte = &values[field->places[i].address];
        *byte = (uint8_t)((*byte & ~(1U << field->places[i].bit)) | (value >> i & 1)
                                                                        << field->places[i].bit);
    }
}

void chip_store(tvenc_chip *chip, const char *name, uint32_t value)
{
    set_bits(chip->values, chip_find_field(chip, name), value);
}

static void write_field(tvenc_chip *chip, const struct chip_field *field, uint32_t value)
{
    uint8_t values[CHIP_ADDRESSES];
    memcpy(values, chip->values, sizeof values);
    set_bits(values, field, value);
    for (int i = 0; field && i < field->width; i++)
        if (i == 0 || field->places[i].address != field->places[i - 1].address)
            tvenc_chip_write(chip, field->places[i].address, values[field->places[i].address]);
}

void chip_put(tvenc_chip *chip, const char *name, uint32_t value)
{
    write_field(chip, chip_find_field(chip, name), value);
}

/* Some of a field's bits: DACPD3, HP[8] or HP[7:0]. */
static bool find_bits(const tvenc_chip *chip, const char *name, struct chip_field *found)
{
    const char *bracket = strchr(name, '[');
    size_t length = bracket ? (size_t)(bracket - name) : strlen(name);
    while (!bracket && length > 0 && name[length - 1] >= '0' && name[length - 1] <= '9')
        length--;
    int index = name[length] ? field_index(chip, name, length) : -1;
    char *rest;
    long high = strtol(bracket ? bracket + 1 : name + length, &rest, 10),
         low = bracket && *rest == ':' ? strtol(rest + 1, &rest, 10) : high;
    if (index < 0 || low < 0 || low > high || high >= chip->fields[index].width ||
        strcmp(rest, bracket ? "]" : "") != 0)
        return false;
    *found = chip->fields[index];
    found->width = (int)(high - low + 1);
    memmove(found->places, found->places + low, (size_t)found->width * sizeof *found->places);
    return true;
}

static bool find_register(const tvenc_chip *chip, const char *name, struct chip_field *found)
{
    for (int address = 0; address < CHIP_ADDRESSES; address++) {
        if (!chip->registers[address] || strcasecmp(chip->registers[address]->name, name) != 0)
            continue;
        *found = (struct chip_field){.width = 8, .read_only = !chip->writable[address]};
        for (uint8_t bit = 0; bit < 8; bit++) {
            found->places[bit].address = (uint8_t)address;
            found->places[bit].bit = bit;
        }
        return true;
    }
    return false;
}

static bool find_named(const tvenc_chip *chip, const char *name, struct chip_field *found)
{
    const struct chip_field *field = chip_find_field(chip, name);
    if (field)
        *found = *field;
    return field || find_register(chip, name, found) || find_bits(chip, name, found);
}

static tvenc_status resolve_name(const tvenc_chip *chip, const char *name, struct chip_field *found,
                                 tvenc_error *error)
{
    if (find_named(chip, name, found))
        return TVENC_OK;
    for (int i = 0; i < COUNT_OF(SPELLINGS); i++) {
        if (strcasecmp(name, SPELLINGS[i].spelling) == 0 &&
            find_named(chip, SPELLINGS[i].name, found)) {
            found->inverted = SPELLINGS[i].inverted;
            return TVENC_OK;
        }
    }
    struct nearest_name nearest = {name};
    for (int i = 0; i < chip->field_count; i++)
        nearest_name_try(&nearest, chip->fields[i].name);
    refuse(error, "the %s has no field '%.40s'%s; choose from", chip->model->full_name, name,
           suggestion_of(nearest, "").text);
    for (int i = 0; i < chip->field_count; i++)
        add_choice(error, i, chip->fields[i].name);
    return TVENC_INVALID;
}

tvenc_status tvenc_chip_get(const tvenc_chip *chip, const char *name, uint32_t *value,
                            tvenc_error *error)
{
    struct chip_field field;
    TRY(resolve_name(chip, name, &field, error));
    *value = chip_field_value(chip, &field) ^ field.inverted;
    return TVENC_OK;
}

tvenc_status tvenc_chip_set(tvenc_chip *chip, const char *name, uint32_t value, tvenc_error *error)
{
    struct chip_field field;
    TRY(resolve_name(chip, name, &field, error));
    if (field.read_only)
        return refuse(error, "%s is read-only", name);
    TRY(check_range(error, name, value, 0, ldexp(1, field.width) - 1));
    write_field(chip, &field, value ^ field.inverted);
    return TVENC_OK;
}
