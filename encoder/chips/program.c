/* What a driver would write to set a mode up. */
#include <string.h>

#include "base/numbers.h"
#include "encoder/chips/dacs.h"
#include "encoder/chips/position.h"
#include "encoder/chips/subcarrier.h"
#include "encoder/errors.h"

/* The first family's IDF that takes the bytes of its usual RGB 565 one after the other. */
enum { MULTIPLEXED_565 = 7 };

struct setting {
    const char *field;
    int value;
};

/* Each chip takes the fields that it has. */
static void put_all(tvenc_chip *chip, const struct setting *settings, int count)
{
    for (int i = 0; i < count; i++)
        chip_put(chip, settings[i].field, (uint32_t)settings[i].value);
}

static tvenc_status program_format(tvenc_chip *chip, enum chip_format format, bool bypass,
                                   tvenc_error *error)
{
    static const unsigned CHIPS_WITH[] = {[FORMAT_COMPOSITE] = FIRST_FAMILY | SECOND_TV,
                                          [FORMAT_RGB] = FIRST_FAMILY | SECOND_TV,
                                          [FORMAT_COMPONENT] = CH7015,
                                          [FORMAT_BYPASS] = ~0U,
                                          [FORMAT_DVI] = CH7301};
    static const int CH7015_VOF[] = {1, 3, 2, 1, 1};
    if (!chip_is(chip, CHIPS_WITH[format]))
        return refuse(error, "the %s has no such output", chip->model->full_name);
    bool dvi = format == FORMAT_DVI;
    const struct setting settings[] = {
        {"VOF", chip_is(chip, CH7015) ? CH7015_VOF[format] : format == FORMAT_RGB},
        {"SCART", format == FORMAT_RGB},
        {"RGBBP", bypass},
        {"DACBP", bypass},
        {"DACG", bypass},
        {"SYNCO", bypass},
        {"BCO", bypass && chip_is(chip, SECOND_FAMILY) ? 6 : 0},
        {"BCOEN", bypass},
        {"BCOP", bypass},
        {"DVIP", dvi},
        {"DVIL", dvi},
        {"TV", 1},
        {"FPD", 0},
        {"TVPD", 0},
    };
    put_all(chip, settings, COUNT_OF(settings));
    return TVENC_OK;
}

static tvenc_status choose_standard(const struct chip_mode **chosen, const char *name,
                                    const struct standard **standard, tvenc_error *error)
{
    *standard = chip_usual_standard(*chosen);
    if (name)
        TRY(standard_find(name, standard, error));
    const struct chip_mode *mode = *chosen = chip_mode_at_rate_of(*chosen, *standard);
    if (mode->standard ? *standard == chip_usual_standard(mode)
                       : chip_vos_for(mode, *standard) >= 0)
        return TVENC_OK;
    const char *has = mode->standard ? mode->standard
                      : mode->vos    ? "ntsc, ntsc-j and pal-m, or pal-60 and ntsc-443"
                                     : "pal and pal-n";
    return refuse(error, "mode %d is for %s, not %s", mode->number, has, name);
}

/* Table 30 of the CH7013A, table 14 of the CH7011 and table 26 of the CH7015A. */
static bool needs_pll_capacitor(const tvenc_chip *chip, const struct chip_mode *mode)
{
    static const char FIRST[] = {0, 1, 2, 4, 6, 7, 9, 10, 11, 13, 14, 15, 20, 22, 23, 25, 26, 28};
    static const char SECOND[] = {0,  1,  4,  5,  7,  9,  11, 13, 14, 15, 22, 23,
                                  24, 26, 27, 28, 30, 31, 32, 33, 37, 38, 41, 47,
                                  48, 50, 52, 55, 56, 60, 61, 62, 63, 65};
    return chip_is(chip, FIRST_FAMILY) ? memchr(FIRST, mode->number, sizeof FIRST)
                                       : memchr(SECOND, mode->number, sizeof SECOND);
}

static int usual_sav(const struct chip_mode *mode)
{
    if (chip_mode_takes_bt601(mode))
        return mode->height == 480 ? 122 : 132;
    return mode->standard ? (int)chip_usual_standard(mode)->raster->first_pixel
                          : (mode->h_total - mode->width) * 7 / 16 * 2;
}

void tvenc_chip_program_outputs(tvenc_chip *chip)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    chip_route_pins(chip);
    if (!mode || chip_format(chip) == FORMAT_BYPASS) {
        chip_put(chip, "DACG", 1);
        return;
    }
    struct chip_levels levels = chip_recommended_levels(chip, chip_current_standard(chip, mode));
    const struct setting settings[] = {
        {"DACG", levels.dac_gain}, {"BL", levels.black_level}, {"PEDL", levels.black_level}};
    put_all(chip, settings, COUNT_OF(settings));
}

static void program_mode(tvenc_chip *chip, const struct chip_mode *mode,
                         const struct standard *standard)
{
    bool is_first = chip_is(chip, FIRST_FAMILY), is_hd = mode->standard,
         is_doubled = chip_mode_xcm(chip, mode) == 1;
    const struct setting settings[] = {
        {"IR", mode->ir},
        {"VOS", is_hd ? mode->vos : chip_vos_for(mode, standard)},
        {"SR", mode->sr},
        {"HDTV", is_hd},
        {"BGBST", is_hd},
        {"M/S", 1},
        {"N", mode->pll_n},
        {"M", mode->pll_m},
        {"PLLCAP", needs_pll_capacitor(chip, mode)},
        {"POUTE", 1},
        {"XCM", is_doubled},
        {"PCM", is_doubled},
        {"IDF", is_first && is_doubled ? MULTIPLEXED_565 : 0},
        {"ACIV", 0},
        {"CIVEN", 0},
        {"CFRB", 1},
        {"PALN", strcmp(standard->name, "pal-n") == 0},
        {"SAV", usual_sav(mode)},
        {"CE", is_first ? 3 : 1},
        {"TE", 0},
        {"CVBWB", 1},
    };
    put_all(chip, settings, COUNT_OF(settings));
    chip_place_picture(chip, mode, (struct chip_offset){0});
    if (!is_hd)
        chip_put(chip, "FSCI", chip_nominal_fsci(mode, standard));
    tvenc_chip_program_outputs(chip);
}

static tvenc_status refuse_mode(const tvenc_chip *chip, int number, tvenc_error *error)
{
    int count = 0;
    while (chip_mode_numbered(chip, count))
        count++;
    if (count == 0)
        return refuse(error, "the %s has no modes; it takes any raster", chip->model->full_name);
    return refuse(error, "the %s has modes 0 to %d, and no mode %d", chip->model->full_name,
                  count - 1, number);
}

tvenc_status tvenc_chip_program(tvenc_chip *chip, int number, const char *standard_name,
                                const char *signal, tvenc_error *error)
{
    const struct chip_mode *mode = chip_mode_numbered(chip, number);
    if (!mode && !(chip_is(chip, CH7301) && number == -1))
        return refuse_mode(chip, number, error);
    enum chip_format format = chip_format_for(signal);
    if (format == FORMAT_COMPOSITE && (!mode || mode->standard))
        format = mode ? FORMAT_COMPONENT : FORMAT_DVI;
    const struct standard *standard = NULL;
    if (mode)
        TRY(choose_standard(&mode, format == FORMAT_BYPASS ? NULL : standard_name, &standard,
                            error));

    tvenc_chip fresh = *chip;
    chip_put(&fresh, chip_reset_field(chip), 0);
    chip_put(&fresh, chip_reset_field(chip), 1);
    TRY(program_format(&fresh, format, chip_signals_need(signal, FORMAT_BYPASS), error));
    *chip = fresh;
    if (mode)
        program_mode(chip, mode, standard);
    return TVENC_OK;
}
