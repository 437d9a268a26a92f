/* What a driver would write to set a mode up. */
#include <string.h>

#include "base/numbers.h"
#include "encoder/chips/dacs.h"
#include "encoder/chips/picture_settings.h"
#include "encoder/errors.h"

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

static tvenc_status program_format(tvenc_chip *chip, enum chip_format format, tvenc_error *error)
{
    static const unsigned CHIPS_WITH[] = {[FORMAT_COMPOSITE] = FIRST_FAMILY | SECOND_TV,
                                          [FORMAT_RGB] = FIRST_FAMILY | SECOND_TV,
                                          [FORMAT_COMPONENT] = CH7015,
                                          [FORMAT_BYPASS] = ~0U,
                                          [FORMAT_DVI] = CH7301};
    static const int CH7015_VOF[] = {1, 3, 2, 1, 1};
    if (!chip_is(chip, CHIPS_WITH[format]))
        return refuse(error, "the %s has no such output", chip->model->full_name);
    bool bypass = format == FORMAT_BYPASS, dvi = format == FORMAT_DVI;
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

static tvenc_status choose_standard(const struct chip_mode *mode, const char *name,
                                    const struct standard **standard, int *vos, tvenc_error *error)
{
    static const struct {
        const char *name;
        int vos;
    } SYSTEMS[] = {{"pal", 0}, {"pal-n", 0}, {"ntsc", 1}, {"pal-m", 2}, {"ntsc-j", 3}};
    const struct standard *usual = chip_usual_standard(mode);
    *standard = usual;
    *vos = mode->vos;
    if (name)
        TRY(standard_find(name, standard, error));
    for (int i = 0; i < COUNT_OF(SYSTEMS) && *standard != usual; i++) {
        if ((*standard)->raster == usual->raster &&
            strcmp((*standard)->name, SYSTEMS[i].name) == 0) {
            *vos = SYSTEMS[i].vos;
            return TVENC_OK;
        }
    }
    const char *has = mode->standard ? mode->standard
                      : mode->vos    ? "ntsc, ntsc-j and pal-m"
                                     : "pal and pal-n";
    return *standard == usual ? TVENC_OK
                              : refuse(error, "mode %d is for %s, not %s", mode->number, has, name);
}

static int usual_sav(const struct chip_mode *mode)
{
    bool is_bt601 = mode->interlaced_input && mode->width == 720;
    if (is_bt601)
        return mode->height == 480 ? 122 : 132;
    return mode->standard ? (int)chip_usual_standard(mode)->raster->first_pixel
                          : (mode->h_total - mode->width) * 7 / 16 * 2;
}

void tvenc_chip_program_levels(tvenc_chip *chip)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    if (!mode || chip_format(chip) == FORMAT_BYPASS) {
        chip_put(chip, "DACG", 1);
        return;
    }
    struct chip_levels levels = chip_recommended_levels(
        chip, mode->standard ? chip_usual_standard(mode) : chip_automatic_standard(chip));
    const struct setting settings[] = {
        {"DACG", levels.dac_gain}, {"BL", levels.black_level}, {"PEDL", levels.black_level}};
    put_all(chip, settings, COUNT_OF(settings));
}

static void program_mode(tvenc_chip *chip, const struct chip_mode *mode,
                         const struct standard *standard, int vos)
{
    bool is_first = chip_is(chip, FIRST_FAMILY), is_hd = mode->standard;
    const struct setting settings[] = {
        {"IR", mode->ir},
        {"VOS", vos},
        {"SR", mode->sr},
        {"HDTV", is_hd},
        {"BGBST", is_hd},
        {"M/S", 1},
        {"N", mode->pll_n},
        {"M", mode->pll_m},
        {"ACIV", 0},
        {"CIVEN", 0},
        {"CFRB", 1},
        {"PALN", strcmp(standard->name, "pal-n") == 0},
        {"SAV", usual_sav(mode)},
        {"HP", chip_centred_hp(chip)},
        {"VP", 0},
        {"CE", is_first ? 3 : 1},
        {"TE", 0},
        {"CVBWB", 1},
    };
    put_all(chip, settings, COUNT_OF(settings));
    if (!is_hd)
        chip_put(chip, "FSCI", chip_nominal_fsci(mode, standard));
    tvenc_chip_program_levels(chip);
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
    int vos = 0;
    if (mode)
        TRY(choose_standard(mode, format == FORMAT_BYPASS ? NULL : standard_name, &standard, &vos,
                            error));

    const char *reset = chip_is(chip, FIRST_FAMILY) ? "Reset" : "ResetIB";
    chip_put(chip, reset, 0);
    chip_put(chip, reset, 1);
    TRY(program_format(chip, format, error));
    if (mode)
        program_mode(chip, mode, standard, vos);
    return TVENC_OK;
}
