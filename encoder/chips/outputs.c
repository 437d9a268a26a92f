#include "encoder/chips/outputs.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "encoder/errors.h"
#include "encoder/standards/signals.h"

/* The CH7015A's two sets of pins, as bits of DACS. */
enum { PATH_A = 2, PATH_B = 1 };

static const struct {
    const char *name, *signals;
    int path;
} FORMATS[] = {
    [FORMAT_COMPOSITE] = {"composite and S-Video", "cvbs,svideo,rf", PATH_A},
    [FORMAT_RGB] = {"RGB", "scart,rgbs", PATH_A},
    [FORMAT_COMPONENT] = {"component video", "ypbpr", PATH_B},
    [FORMAT_BYPASS] = {"RGB bypass", "vga", PATH_B},
    [FORMAT_DVI] = {"DVI", "dvi,dvi-serial"},
};

static const char *next_in_list(const char *at)
{
    at += strcspn(at, ",");
    return at + strspn(at, ", ");
}

/* `name` may go on with a comma, as part of another list. */
static bool list_has(const char *list, const char *name)
{
    size_t length = strcspn(name, ",");
    for (const char *at = list; *at; at = next_in_list(at))
        if (strcspn(at, ",") == length && strncasecmp(at, name, length) == 0)
            return true;
    return false;
}

enum chip_format chip_format(const tvenc_chip *chip)
{
    static const enum chip_format BY_VOF[] = {FORMAT_COMPONENT, FORMAT_COMPOSITE, FORMAT_COMPONENT,
                                              FORMAT_RGB};
    bool bypass = chip_get(chip, "RGBBP") || chip_get(chip, "DACBP");
    if (chip_is(chip, CH7301))
        return bypass && !chip_get(chip, "DVIL") ? FORMAT_BYPASS : FORMAT_DVI;
    if (bypass)
        return FORMAT_BYPASS;
    if (chip_is(chip, CH7015))
        return chip_get(chip, "HDTV") ? FORMAT_COMPONENT : BY_VOF[chip_get(chip, "VOF")];
    return chip_get(chip, "SCART") || chip_get(chip, "VOF") ? FORMAT_RGB : FORMAT_COMPOSITE;
}

bool chip_signals_need(const char *signals, enum chip_format format)
{
    for (const char *at = signals; at && *at; at = next_in_list(at))
        if (list_has(FORMATS[format].signals, at))
            return true;
    return false;
}

enum chip_format chip_format_for(const char *signals)
{
    enum chip_format needed = FORMAT_DVI;
    while (needed > FORMAT_COMPOSITE && !chip_signals_need(signals, needed))
        needed--;
    return needed;
}

bool chip_takes_ycbcr(const tvenc_chip *chip)
{
    int format = chip_get(chip, "IDF");
    return chip_is(chip, FIRST_FAMILY) ? format == 1 || format >= 9 : format == 4 || format >= 6;
}

bool chip_dvi_is_on(const tvenc_chip *chip)
{
    return chip_get(chip, "DVIP") && chip_get(chip, "DVIL");
}

const char *chip_why_dac_is_off(const tvenc_chip *chip, const char *channel)
{
    static const char *const ON_DACS[] = {"B,Pb", "Y,G", "C,R,Pr", "CVBS"};
    enum chip_format format = chip_format(chip);
    int dac = 0;
    while (dac < COUNT_OF(ON_DACS) && !list_has(ON_DACS[dac], channel))
        dac++;
    if (dac == COUNT_OF(ON_DACS))
        return NULL;
    if (chip_is(chip, FIRST_FAMILY))
        return chip_get(chip, "PD") == (dac % 3 == 0 ? 0 : 2) ? "is powered down" : NULL;

    /* Composite video is on two DACs, and the last DAC has no switch. */
    int carrying = dac == 3 && format == FORMAT_COMPOSITE ? 1 << 3 | 1 : 1 << dac;
    int powered = carrying & ~chip_get(chip, "DACPD");
    bool has_path = !chip_is(chip, CH7015) || chip_get(chip, "DACS") & FORMATS[format].path;
    return !powered                       ? "is powered down"
           : has_path || powered & 1 << 3 ? NULL
                                          : "is switched off its pins by DACS";
}

static bool gives_signal(const tvenc_chip *chip, const char *name)
{
    enum chip_format format = chip_format(chip);
    bool has_fourth_dac =
        chip_is(chip, SECOND_TV) && format < FORMAT_BYPASS && !chip_get(chip, "HDTV");
    if (list_has("scart,cvbs,rf", name) && format != FORMAT_COMPOSITE)
        return has_fourth_dac && (format == FORMAT_RGB || !list_has("scart", name));
    return list_has(FORMATS[format].signals, name) ||
           list_has("csync,hsync,vsync,input-hsync,input-vsync,field-id", name) ||
           (chip_get(chip, "DACBP") && list_has("vga", name));
}

static bool is_turned_on(const tvenc_chip *chip, const struct signal *signal)
{
    if (chip_signals_need(signal->name, FORMAT_DVI))
        return chip_dvi_is_on(chip);
    for (int c = 0; c < signal_channel_count(signal); c++)
        if (chip_why_dac_is_off(chip, signal->channels[c]->name))
            return false;
    return true;
}

static const char *first_signal(const tvenc_chip *chip, enum chip_format format, bool must_be_on)
{
    for (int i = 0; signal_at(i); i++) {
        const struct signal *signal = signal_at(i);
        if (list_has(FORMATS[format].signals, signal->name) && gives_signal(chip, signal->name) &&
            (!must_be_on || is_turned_on(chip, signal)))
            return signal->name;
    }
    return NULL;
}

static const char *usual_signal(const tvenc_chip *chip)
{
    const char *name = first_signal(chip, chip_format(chip), true);
    name = name ? name : first_signal(chip, FORMAT_BYPASS, true);
    return name ? name : first_signal(chip, chip_format(chip), false);
}

static bool routes_sync_pin(const tvenc_chip *chip)
{
    return !chip_is(chip, CH7015) || (chip_get(chip, "GPHSS") && !(chip_get(chip, "GOENB") & 2));
}

/* With what the sync pins add. In bypass, the graphics card's own syncs are there anyway. */
static void write_usual_signal(tvenc_chip *chip)
{
    static const char *const BY_SYNCO[4] = {NULL, "input-hsync", "csync", "hsync"};
    static const char *const BY_BCO[8] = {[3] = "field-id", [6] = "input-vsync", [7] = "vsync"};
    static const char *const BY_SCO[8] = {[3] = "field-id", [6] = "hsync", [7] = "vsync"};
    const char *usual = usual_signal(chip);
    const char *pins[] = {routes_sync_pin(chip) ? BY_SYNCO[chip_get(chip, "SYNCO")] : NULL,
                          chip_get(chip, "BCOEN") ? BY_BCO[chip_get(chip, "BCO")] : NULL,
                          BY_SCO[chip_get(chip, "SCO")]};
    int used = snprintf(chip->signal, sizeof chip->signal, "%s", usual);
    for (int i = 0; i < COUNT_OF(pins) && chip_format(chip) < FORMAT_BYPASS; i++)
        if (pins[i] && !(list_has("rgbs", usual) && list_has("csync", pins[i])))
            used +=
                snprintf(chip->signal + used, sizeof chip->signal - (size_t)used, ",%s", pins[i]);
}

tvenc_status chip_choose_signal(tvenc_chip *chip, tvenc_config *config, tvenc_error *error)
{
    if (!config->signal || config->signal == chip->signal) {
        write_usual_signal(chip);
        config->signal = chip->signal;
    }
    for (const char *at = config->signal; *at; at = next_in_list(at))
        if (!gives_signal(chip, at))
            return refuse(error, "the %s is set to %s, and gives no %.*s", chip->model->full_name,
                          FORMATS[chip_format(chip)].name, (int)strcspn(at, ","), at);
    /* VOF = 0 is YCrCb, the same without sync on the colour channels. */
    config->sync_on_y_only |= chip_is(chip, CH7015) && !chip_get(chip, "VOF") &&
                              !chip_get(chip, "HDTV") &&
                              chip_format_for(config->signal) == FORMAT_COMPONENT;
    return TVENC_OK;
}

void chip_route_pins(tvenc_chip *chip)
{
    if (!chip_is(chip, CH7015))
        return;
    chip_put(chip, "DACS", (uint32_t)FORMATS[chip_format(chip)].path);
    if (chip_get(chip, "SYNCO")) {
        chip_put(chip, "GPHSS", 1);
        chip_put(chip, "GOENB", chip_get(chip, "GOENB") & 1);
    }
}
