#include "encoder/standards/signals.h"

#include <strings.h>

#include "base/numbers.h"
#include "encoder/errors.h"

/* Composite has room for 100% bars; the others, for a fifth of their swing more each way. */
#define COMPOSITE_LIMITS .legal_mv = {-260, 960}
#define LUMA_LIMITS .legal_mv = {-140, 840}
#define CHROMA_LIMITS .legal_mv = {-490, 490}

/* clang-format off */
static const struct channel_kind
    CVBS =      {"CVBS", STYLE_COMPOSITE, COMPONENT_LUMA, SYNC_COMPOSITE, .subcarrier = true,
                 COMPOSITE_LIMITS},
    SVIDEO_Y =  {"Y", STYLE_COMPOSITE, COMPONENT_LUMA, SYNC_COMPOSITE, LUMA_LIMITS},
    SVIDEO_C =  {"C", STYLE_COMPOSITE, COMPONENT_NONE, .subcarrier = true, .centred = true,
                 CHROMA_LIMITS},
    Y =         {"Y", STYLE_COMPONENT, COMPONENT_LUMA, SYNC_COMPOSITE, LUMA_LIMITS},
    PB =        {"Pb", STYLE_COMPONENT, COMPONENT_CB, SYNC_COMPOSITE, .centred = true, CHROMA_LIMITS},
    PR =        {"Pr", STYLE_COMPONENT, COMPONENT_CR, SYNC_COMPOSITE, .centred = true, CHROMA_LIMITS},
    R =         {"R", STYLE_COMPONENT, COMPONENT_RED},
    G =         {"G", STYLE_COMPONENT, COMPONENT_GREEN},
    B =         {"B", STYLE_COMPONENT, COMPONENT_BLUE},
    G_SYNC =    {"G", STYLE_COMPONENT, COMPONENT_GREEN, SYNC_COMPOSITE},
    SYNC =      {"S", STYLE_LOGIC, COMPONENT_NONE, SYNC_COMPOSITE},
    VGA_R =     {"R", STYLE_VGA, COMPONENT_RED},
    VGA_G =     {"G", STYLE_VGA, COMPONENT_GREEN},
    VGA_B =     {"B", STYLE_VGA, COMPONENT_BLUE},
    VGA_H =     {"H", STYLE_VGA_LOGIC, COMPONENT_NONE, SYNC_HORIZONTAL},
    VGA_V =     {"V", STYLE_VGA_LOGIC, COMPONENT_NONE, SYNC_VERTICAL},
    FIELD_ID =  {"F", STYLE_VGA_LOGIC, COMPONENT_NONE, SYNC_SECOND_FIELD},
    INPUT_H =   {"HI", STYLE_VGA_LOGIC, COMPONENT_NONE, SYNC_INPUT_HORIZONTAL},
    INPUT_V =   {"VI", STYLE_VGA_LOGIC, COMPONENT_NONE, SYNC_INPUT_VERTICAL};

static const struct signal SIGNALS[] = {
    {"cvbs", "composite video", {&CVBS}},
    {"svideo", "separate luma and chroma", {&SVIDEO_Y, &SVIDEO_C}},
    {"ypbpr", "component video", {&Y, &PB, &PR}},
    {"scart", "RGB, with composite video for sync", {&R, &G, &B, &CVBS}},
    {"rgbs", "RGB and composite sync", {&R, &G, &B, &SYNC}},
    {"rgsb", "RGB with sync on green", {&R, &G_SYNC, &B}},
    {"vga", "RGB and two syncs", {&VGA_R, &VGA_G, &VGA_B, &VGA_H, &VGA_V}, .is_digital = true},
    {"csync", "composite sync alone, to add to a list", {&SYNC}},
    {"hsync", "horizontal sync alone", {&VGA_H}},
    {"vsync", "vertical sync alone", {&VGA_V}},
    {"rf", "vestigial-sideband AM with sound, as IQ", {&CVBS}, CARRIED_ON_RF},
    {"dvi", "TMDS symbols of 10 bits", {&B, &G, &R}, CARRIED_AS_SYMBOLS, true},
    {"dvi-serial", "TMDS bit by bit, with its clock", {&B, &G, &R}, CARRIED_AS_BITS, true},
    {"field-id", "high in the second field", {&FIELD_ID}},
    {"input-hsync", "the horizontal sync that goes into a chip", {&INPUT_H}},
    {"input-vsync", "the vertical sync that goes into a chip", {&INPUT_V}},
};
/* clang-format on */

const struct signal *signal_at(int index)
{
    return index >= 0 && index < COUNT_OF(SIGNALS) ? &SIGNALS[index] : NULL;
}

static const char *signal_name_at(int index)
{
    return signal_at(index) ? signal_at(index)->name : NULL;
}

tvenc_status signal_find(const char *name, const struct signal **found, tvenc_error *error)
{
    for (int i = 0; i < COUNT_OF(SIGNALS); i++) {
        *found = &SIGNALS[i];
        if (strcasecmp(name, SIGNALS[i].name) == 0)
            return TVENC_OK;
    }
    return refuse_name(error, "signal", name, signal_name_at);
}

int signal_channel_count(const struct signal *signal)
{
    int count = 0;
    while (count < COUNT_OF(signal->channels) && signal->channels[count])
        count++;
    return count;
}
