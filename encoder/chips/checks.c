#include "encoder/chips/checks.h"

#include "base/ratio.h"
#include "encoder/chips/dacs.h"
#include "encoder/chips/position.h"
#include "encoder/chips/subcarrier.h"

/* What a TV's colour oscillator pulls in, by the CH7004C's datasheet; and about what its line
 * oscillator does. */
#define COLOUR_LOCK_SHARE 100e-6
#define LINE_LOCK_SHARE 0.01
#define MAX_BYPASS_HZ 165e6

static void warn_of_pll(tvenc_chip *chip, const struct chip_mode *mode, double error,
                        const char *loss)
{
    chip_warn(chip,
              "the PLL's N = %d and M = %d put the pixel clock %+.3g%% off, so a TV would lose "
              "%s; mode %d needs N = %d and M = %d",
              chip_get(chip, "N"), chip_get(chip, "M"), 100 * error, loss, mode->number,
              mode->pll_n, mode->pll_m);
}

/* A slave follows the graphics card's clock. A calculated increment makes up for a wrong clock, and
 * so may a written one. */
static void check_clocks(tvenc_chip *chip, const struct chip_mode *mode, const struct plan *plan)
{
    double clock_error =
        chip_get(chip, "M/S") ? chip_pll_hz(chip) / chip_pixel_clock_hz(mode) - 1 : 0;
    if (fabs(clock_error) > LINE_LOCK_SHARE) {
        warn_of_pll(chip, mode, clock_error, "lock");
        clock_error = 0;
    }
    if (!plan->colour || chip_calculates_increment(chip))
        return;
    double nominal_hz = ratio_value(plan->colour->subcarrier_hz),
           increment_error = chip_subcarrier_hz(chip, mode) / nominal_hz - 1;
    if (fabs((1 + clock_error) * (1 + increment_error) - 1) <= COLOUR_LOCK_SHARE)
        return;
    if (fabs(clock_error) > fmin(fabs(increment_error), COLOUR_LOCK_SHARE))
        warn_of_pll(chip, mode, clock_error, "colour");
    if (fabs(increment_error) > fmin(fabs(clock_error), COLOUR_LOCK_SHARE))
        chip_warn(chip,
                  "FSCI = %u puts the subcarrier %+.0f Hz off, so a TV would lose colour; %s in "
                  "mode %d needs %u",
                  chip_increment(chip), increment_error * nominal_hz, plan->standard->name,
                  mode->number, chip_nominal_fsci(mode, plan->standard));
}

static void check_position(tvenc_chip *chip, const struct chip_mode *mode)
{
    int vp = chip_get(chip, "VP");
    if (chip_is(chip, FIRST_FAMILY) && vp > chip_last_vp(mode))
        chip_warn(
            chip,
            "VP = %d is above %d, so the chip would send no vertical sync and a TV would roll", vp,
            chip_last_vp(mode));
    if (chip_is(chip, CH7015) && vp == 0)
        chip_warn(chip, "VP = 0 is not allowed on the CH7015A");
    if (chip_is(chip, CH7015) && chip_takes_hp(chip, mode) && chip_get(chip, "HP") == 0)
        chip_warn(chip, "HP = 0 is not allowed on the CH7015A");
}

static void check_black_level(tvenc_chip *chip, const struct standard *standard)
{
    bool is_first = chip_is(chip, FIRST_FAMILY);
    int level = chip->black_level, lowest = is_first ? 90 : 65, highest = is_first ? 208 : 170,
        recommended = chip_recommended_levels(chip, standard).black_level;
    if (is_first && chip_format(chip) == FORMAT_RGB) {
        if (level != 0)
            chip_warn(chip, "BL = %d lifts black in SCART mode, where it must be 0", level);
    } else if (level < lowest || level > highest) {
        chip_warn(chip, "BL = %d is outside its range of %d to %d; %d is recommended", level,
                  lowest, highest, recommended);
    } else if (level + 40 < recommended) {
        chip_warn(chip,
                  "BL = %d puts black near the sync tip, where a TV may take it for sync; %d is "
                  "recommended",
                  level, recommended);
    }
}

static void check_flicker_filter(tvenc_chip *chip)
{
    static const char *const FIELDS[] = {"FY", "FT"};
    for (int i = 0; i < COUNT_OF(FIELDS); i++)
        if (chip_get(chip, FIELDS[i]) == 3)
            chip_warn(chip, "%s = 3 is invalid, and is taken as 2", FIELDS[i]);
}

/* Table 22 of the CH7013A: by XCM, a bit for each IDF that it can take apart. */
static void check_first_family_clocking(tvenc_chip *chip)
{
    static const unsigned FORMATS[] = {0x3BF, 0x3B4, 0x040, 0x040};
    int xcm = chip_get(chip, "XCM"), idf = chip_get(chip, "IDF");
    if (!(FORMATS[xcm] >> idf & 1))
        chip_warn(chip, "XCM = %d cannot clock in the input format IDF = %d", xcm, idf);
}

static void check_mode_clocking(tvenc_chip *chip, const struct chip_mode *mode)
{
    int needed = chip_mode_xcm(chip, mode), xcm = chip_get(chip, "XCM");
    if (needed >= 0 && xcm != needed)
        chip_warn(chip, "mode %d needs XCM = %d, not %d", mode->number, needed, xcm);
}

static void check_bypass(tvenc_chip *chip, const struct plan *plan)
{
    if (chip_takes_ycbcr(chip))
        chip_warn(chip, "IDF = %d is YCrCb, but %s takes RGB alone", chip_get(chip, "IDF"),
                  chip_format(chip) == FORMAT_DVI ? "DVI" : "bypass");
    if (ratio_value(plan->pixel_clock_hz) > MAX_BYPASS_HZ)
        chip_warn(chip, "a pixel clock of %.10g MHz is above the 165 that bypass takes",
                  ratio_value(plan->pixel_clock_hz) / 1e6);
}

void chip_check(tvenc_chip *chip, const struct plan *plan)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    if (chip_is(chip, FIRST_FAMILY))
        check_first_family_clocking(chip);
    if (chip_format(chip) >= FORMAT_BYPASS) {
        check_bypass(chip, plan);
        return;
    }
    check_mode_clocking(chip, mode);
    check_clocks(chip, mode, plan);
    check_position(chip, mode);
    check_black_level(chip, plan->standard);
    check_flicker_filter(chip);
}
