/* From registers to the encoder's ordinary configuration. */
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/chips/dacs.h"
#include "encoder/chips/picture_settings.h"
#include "encoder/errors.h"

#define CRYSTAL_HZ (315e6 / 22)
/* About what a receiver's colour oscillator and line oscillator can pull in. */
#define COLOUR_LOCK_HZ 200
#define LINE_LOCK_SHARE 0.01

static bool calculates_increment(const tvenc_chip *chip)
{
    return chip_get(chip, "ACIV") || chip_get(chip, "CIVEN");
}

static uint32_t increment_of(const tvenc_chip *chip)
{
    return calculates_increment(chip) ? (uint32_t)chip_get(chip, "CIV") << 6
                                      : chip_field_value(chip, chip_find_field(chip, "FSCI"));
}

static double subcarrier_error_hz(const tvenc_chip *chip, const struct chip_mode *mode,
                                  const struct standard *standard)
{
    return increment_of(chip) / 0x1p32 * ratio_value(chip_dac_rate_hz(mode)) -
           ratio_value(standard->colour->subcarrier_hz);
}

/* With a written increment, nothing but its value tells PAL-N from PAL. */
static const struct standard *current_standard(const tvenc_chip *chip, const struct chip_mode *mode)
{
    if (mode->standard)
        return chip_usual_standard(mode);
    if (mode->vos != 0 || calculates_increment(chip))
        return chip_automatic_standard(chip);
    const struct standard *pal_n;
    standard_find("pal-n", &pal_n, NULL);
    return fabs(subcarrier_error_hz(chip, mode, pal_n)) < 1e5 ? pal_n : chip_usual_standard(mode);
}

/* By what share the PLL misses the mode's pixel clock. A slave follows the graphics card. */
static double clock_error(const tvenc_chip *chip, const struct chip_mode *mode)
{
    double hz = CRYSTAL_HZ * (chip_get(chip, "N") + 2) / (chip_get(chip, "M") + 2);
    return chip_get(chip, "M/S") ? hz / chip_pixel_clock_hz(mode) - 1 : 0;
}

static void check_clocks(tvenc_chip *chip, const struct chip_mode *mode,
                         const struct standard *standard, bool has_colour)
{
    double error = clock_error(chip, mode),
           subcarrier_hz = has_colour ? ratio_value(standard->colour->subcarrier_hz) : 0;
    bool loses_lock = fabs(error) > LINE_LOCK_SHARE;
    if (loses_lock || (!calculates_increment(chip) && fabs(error) * subcarrier_hz > COLOUR_LOCK_HZ))
        chip_warn(chip,
                  "the PLL's N = %d and M = %d put the pixel clock %+.3g%% off, so a TV would lose "
                  "%s; mode %d needs N = %d and M = %d",
                  chip_get(chip, "N"), chip_get(chip, "M"), 100 * error,
                  loses_lock ? "lock" : "colour", mode->number, mode->pll_n, mode->pll_m);
    if (has_colour && fabs(subcarrier_error_hz(chip, mode, standard)) > COLOUR_LOCK_HZ)
        chip_warn(chip,
                  "FSCI = %u puts the subcarrier %+.0f Hz off, so a TV would lose colour; %s in "
                  "mode %d needs %u",
                  increment_of(chip), subcarrier_error_hz(chip, mode, standard), standard->name,
                  mode->number, chip_nominal_fsci(mode, standard));
}

static bool asks_for_colour(const char *signals)
{
    return strcasestr(signals, "cvbs") || strcasestr(signals, "svideo") ||
           strcasestr(signals, "scart") || strcasestr(signals, "rf");
}

static void set_subcarrier(const tvenc_chip *chip, const struct chip_mode *mode,
                           tvenc_config *config)
{
    double at_rate =
        increment_of(chip) * (ratio_value(chip_dac_rate_hz(mode)) / ratio_value(config->rate_hz));
    /* An increment of 0 would ask for the default; 1 stands as still. */
    config->fsci = (uint32_t)clamp_double(fmod(round(at_rate), 0x1p32), 1, UINT32_MAX);
    config->free_run = !chip_get(chip, "CFRB");
}

/* The four settings of WSSS. */
static void set_wss(tvenc_chip *chip, const struct standard *standard, tvenc_config *config)
{
    static const struct {
        tvenc_wss kind;
        int bits, lines;
    } FORMS[] = {{TVENC_WSS_WITH_CRC, 20, 525},
                 {TVENC_WSS_BITS, 14, 625},
                 {TVENC_WSS_BT1119_WITH_CRC, 15, 525},
                 {TVENC_WSS_BT1119, 9, 525}};
    int form = chip_get(chip, "WSSS");
    if (!chip_get(chip, "WSSEN"))
        return;
    if (standard->raster->lines != FORMS[form].lines || standard->raster->fields != 2) {
        chip_warn(chip, "WSSS = %d is for %d interlaced lines, so %s gets no WSS", form,
                  FORMS[form].lines, standard->name);
        return;
    }
    config->wss = FORMS[form].kind;
    config->wss_bits = (uint32_t)chip_get(chip, "WSSD") & ((1U << FORMS[form].bits) - 1);
}

static tvenc_status configure_tv(tvenc_chip *chip, const struct chip_mode *mode,
                                 tvenc_config *config, tvenc_error *error)
{
    const struct standard *standard = current_standard(chip, mode), *asked = standard;
    if (config->standard)
        TRY(standard_find(config->standard, &asked, error));
    if (asked != standard || config->modeline)
        return refuse(error, "the %s is set to %s, in mode %d", chip->model->full_name,
                      standard->name, mode->number);
    config->standard = standard->name;
    config->frame_lines = chip_frame_lines(mode);
    if (ratio_is_unset(config->rate_hz))
        config->rate_hz = chip_dac_rate_hz(mode);

    bool has_colour =
        standard->colour && asks_for_colour(config->signal) && ratio_is_valid(config->rate_hz);
    if (has_colour)
        set_subcarrier(chip, mode, config);
    chip_set_picture(chip, mode, config);
    chip_set_levels(chip, standard, config);
    set_wss(chip, standard, config);
    check_clocks(chip, mode, standard, has_colour);
    return TVENC_OK;
}

/* The input raster, with the sync widths of the chips' own outputs. */
static void describe_input_raster(tvenc_chip *chip, const struct chip_mode *mode)
{
    int blank = mode->h_total - mode->width, front = blank / 8,
        below = (mode->v_total - mode->height) / 2;
    chip->modeline = (tvenc_modeline){
        .clock_hz = llrint(chip_pixel_clock_hz(mode)),
        .horizontal = {mode->width, mode->width + front, mode->width + front + 64, mode->h_total},
        .vertical = {mode->height, mode->height + below - 2, mode->height + below, mode->v_total},
        .hsync_positive = chip_get(chip, "HSP"),
        .vsync_positive = chip_get(chip, "VSP"),
        .interlaced = mode->interlaced_input,
    };
}

static void configure_bypass(tvenc_chip *chip, const struct chip_mode *mode, tvenc_config *config)
{
    if (!config->standard && !config->modeline && mode && !mode->standard) {
        describe_input_raster(chip, mode);
        config->modeline = &chip->modeline;
    } else if (!config->standard && !config->modeline) {
        config->standard = mode ? mode->standard : "640x480@60";
    }
    config->flicker_lines = 1;
    if (chip_format_for(config->signal) == FORMAT_DVI) {
        config->dvi_control = chip_get(chip, "CTL");
        config->dvi_inverted = chip_get(chip, "DVII");
    }
    chip_set_levels(chip, NULL, config);
}

static tvenc_status configure(tvenc_chip *chip, tvenc_config *config, tvenc_error *error)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    bool is_tv = chip_format(chip) < FORMAT_BYPASS;
    if (is_tv && !mode)
        return refuse(error, "the %s has no mode with IR = %d, VOS = %d and SR = %d%s",
                      chip->model->full_name, chip_get(chip, "IR"), chip_get(chip, "VOS"),
                      chip_get(chip, "SR"), chip_get(chip, "HDTV") ? " in HDTV" : "");
    TRY(chip_choose_signal(chip, config, error));
    if (is_tv)
        TRY(configure_tv(chip, mode, config, error));
    else
        configure_bypass(chip, mode, config);
    config->test_picture = (tvenc_test_picture)min_int(chip_get(chip, "TSTP"), TVENC_TEST_RAMP);
    return chip_apply_power(chip, config, error);
}

tvenc_status tvenc_chip_configure(tvenc_chip *chip, tvenc_config *config, tvenc_error *error)
{
    tvenc_config whole;
    TRY(copy_sized(&whole, sizeof whole, config, "configuration", error));
    whole.size = sizeof whole;
    chip->warning_count = 0;
    TRY(configure(chip, &whole, error));
    fill_sized(config, &whole, sizeof whole);
    return TVENC_OK;
}
