/* A chip: its model, its registers, and the fields that are spread over them. */
#ifndef ENCODER_CHIPS_CHIP_H
#define ENCODER_CHIPS_CHIP_H

#include "encoder/tvenc.h"

enum chip_id {
    CH7004 = 1 << 0,
    CH7013 = 1 << 1,
    CH7011 = 1 << 2,
    CH7015 = 1 << 3,
    CH7301A = 1 << 4,
    CH7301C = 1 << 5,
    CH7301 = CH7301A | CH7301C,
    FIRST_FAMILY = CH7004 | CH7013,
    SECOND_TV = CH7011 | CH7015,
    SECOND_FAMILY = SECOND_TV | CH7301,
};

struct chip_model {
    const char *name, *full_name;
    enum chip_id id;
    int dac_bits;
    uint8_t address_mask;
    uint8_t last_written, last_read; /* where auto-increment stops writing, and wraps reading */
};

/* NULL past the last. */
const struct chip_model *chip_model_at(int index);

/* A register as the datasheets draw it. `bits` names its bits from the top down: "HP[8]" and
 * "HP[7:0]" are parts of a field, "-" a reserved bit, and "!" marks what is read-only. */
struct chip_register {
    unsigned chips;
    uint8_t address;
    const char *name;
    uint8_t power_on;
    const char *bits;
    bool is_withheld; /* the datasheet names some of its bits only, so it is listed only when set */
};

/* Those of every chip; NULL past the last. */
const struct chip_register *chip_register_at(int index);

struct chip_field {
    char name[12];
    int width;
    bool read_only;
    uint32_t inverted; /* the bits that stand for the opposite of the register's */
    struct {
        uint8_t address, bit;
    } places[32]; /* of each of its bits */
};

enum { CHIP_ADDRESSES = 128, MAX_CHIP_FIELDS = 96, MAX_CHIP_WARNINGS = 20 };

struct tvenc_chip {
    const struct chip_model *model;
    const struct chip_register *registers[CHIP_ADDRESSES]; /* NULL where there is none */
    uint8_t writable[CHIP_ADDRESSES];
    int field_count;
    struct chip_field fields[MAX_CHIP_FIELDS];

    uint8_t values[CHIP_ADDRESSES];
    uint8_t black_level; /* BL, as the encoder last took it up */
    uint8_t pointer;     /* the serial port's address register */
    bool auto_increment;
    unsigned loads;
    bool hot_plug_changed; /* since HPIR was last high */
    int input_porch;       /* in lines of the input */

    /* What the last configuration points to, and had to say. */
    char signal[64];
    tvenc_modeline modeline;
    int warning_count;
    char warnings[MAX_CHIP_WARNINGS][256];

    tvenc_encoder *encoder;
    bool changed; /* since the encoder was made */
};

static inline bool chip_is(const tvenc_chip *chip, unsigned ids)
{
    return chip->model->id & ids;
}

/* The bit that holds all other registers at their power-on values while it is low. */
static inline const char *chip_reset_field(const tvenc_chip *chip)
{
    return chip_is(chip, FIRST_FAMILY) ? "Reset" : "ResetIB";
}

/* Fills in `registers`, `writable` and `fields` from the tables. */
void chip_lay_out(tvenc_chip *chip);

/* NULL if the chip has no such field. Letter case is ignored, and so is a closing *. */
const struct chip_field *chip_find_field(const tvenc_chip *chip, const char *name);

uint32_t chip_field_value(const tvenc_chip *chip, const struct chip_field *field);

/* A field that the chip lacks reads 0, and ignores what is stored or written. */
int chip_get(const tvenc_chip *chip, const char *name);

/* Changes the bits, even read-only ones, and nothing else. */
void chip_store(tvenc_chip *chip, const char *name, uint32_t value);

/* Writes the registers that hold a field, with all that follows from that. */
void chip_put(tvenc_chip *chip, const char *name, uint32_t value);

void chip_warn(tvenc_chip *chip, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
