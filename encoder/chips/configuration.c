/* From registers to the encoder's ordinary configuration. */
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/chips/checks.h"
#include "encoder/chips/dacs.h"
#include "encoder/chips/picture_settings.h"
#include "encoder/chips/subcarrier.h"
#include "encoder/errors.h"

static bool asks_for_colour(const char *signals)
{
    return strcasestr(signals, "cvbs") || strcasestr(signals, "svideo") ||
           strcasestr(signals, "scart") || strcasestr(signals, "rf");
}

static void set_subcarrier(const tvenc_chip *chip, const struct chip_mode *mode,
                           tvenc_config *config)
{
    double at_rate =
        chip_increment(chip) * (ratio_value(chip_dac_rate_hz(mode)) / ratio_value(config->rate_hz));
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

/* The TV's vertical sync comes VP lines after the input's. */
static void set_input_syncs(const tvenc_chip *chip, const struct chip_mode *mode,
                            tvenc_config *config)
{
    const struct standard *standard = chip_usual_standard(mode);
    config->input_field_lines = mode->interlaced_input ? mode->v_total / 2.0 : mode->v_total;
    config->input_vsync_us = chip_get(chip, "VP") * 1e6 * standard->raster->clocks /
                             ratio_value(standard->pixel_clock_hz);
    config->input_hsync_positive = chip_get(chip, "HSP");
    config->input_vsync_positive = chip_get(chip, "VSP");
}

static tvenc_status configure_tv(tvenc_chip *chip, const struct chip_mode *mode,
                                 tvenc_config *config, tvenc_error *error)
{
    const struct standard *asked = chip_current_standard(chip, mode);
    if (config->standard)
        TRY(standard_find(config->standard, &asked, error));
    /* A slave's rate is the graphics card's. */
    if (!chip_get(chip, "M/S"))
        mode = chip_mode_at_rate_of(mode, asked);
    const struct standard *standard = chip_current_standard(chip, mode);
    if (asked != standard || config->modeline)
        return refuse(error, "the %s is set to %s, in mode %d", chip->model->full_name,
                      standard->name, mode->number);
    config->standard = standard->name;
    config->frame_lines = chip_frame_lines(mode);
    if (ratio_is_unset(config->rate_hz))
        config->rate_hz = chip_dac_rate_hz(mode);

    if (standard->colour && asks_for_colour(config->signal) && ratio_is_valid(config->rate_hz))
        set_subcarrier(chip, mode, config);
    chip_set_picture(chip, mode, config);
    chip_set_levels(chip, standard, config);
    set_wss(chip, standard, config);
    set_input_syncs(chip, mode, config);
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

    struct plan plan;
    TRY(plan_make(&plan, config, error));
    chip_check(chip, &plan);
    config->silent_channels = chip_silent_channels(chip, &plan);
    return TVENC_OK;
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
