#include "formats/pictures/inks.h"

#include <libavutil/pixdesc.h>

#include "base/components.h"
#include "base/numbers.h"
#include "formats/frames/pixel_rows.h"
#include "formats/pictures/profile.h"

enum { BLACK_INK = 3 };

struct printing {
    enum inks inks;
    struct profile profile;
    struct triple rgb_weights[3];
};

/* Adobe's YCCK codes the three colour inks as if they were R, G and B. */
static void decode_ycc(uint16_t *inks, const struct printing *printing)
{
    const double no_chroma = 128 * 257;
    struct triple ycc = {{inks[0], inks[1] - no_chroma, inks[2] - no_chroma}};
    for (int ink = 0; ink < BLACK_INK; ink++)
        inks[ink] = (uint16_t)clamp_int(round_int(triple_dot(printing->rgb_weights[ink], ycc)), 0,
                                        UINT16_MAX);
    inks[BLACK_INK] = (uint16_t)~inks[BLACK_INK];
}

static void mix_plainly(uint16_t *inks)
{
    uint32_t paper = UINT16_MAX - inks[BLACK_INK];
    for (int ink = 0; ink < BLACK_INK; ink++)
        inks[ink] = (uint16_t)((uint32_t)(UINT16_MAX - inks[ink]) * paper / UINT16_MAX);
}

static void print_row(uint16_t (*pixels)[PIXEL_PARTS], const struct pixel_row *row,
                      const void *context)
{
    const struct printing *printing = context;
    uint16_t inversion = printing->inks == INKS_CMYK_INVERTED ? UINT16_MAX : 0;
    for (int x = 0; x < row->width; x++) {
        for (int ink = 0; ink < PIXEL_PARTS; ink++)
            pixels[x][ink] = pixel_part(row, ink, x) ^ inversion;
        if (printing->inks == INKS_YCCK)
            decode_ycc(pixels[x], printing);
        if (!printing->profile.transform)
            mix_plainly(pixels[x]);
    }
    if (printing->profile.transform)
        profile_convert(&printing->profile, pixels, row->width);
}

bool mix_inks(AVFrame *frame, enum inks inks, const char *name)
{
    if (inks == INKS_NONE || av_pix_fmt_desc_get(frame->format)->nb_components != PIXEL_PARTS)
        return true;
    struct printing printing = {inks};
    for (int part = 0; part < 3; part++)
        printing.rgb_weights[part] =
            component_from_ycbcr((enum component)(COMPONENT_RED + part), TVENC_BT601, TVENC_BT601);
    bool is_mixed = profile_prepare(&printing.profile, frame, PROFILED_INKS64, name) &&
                    remake_pixels(frame, false, print_row, &printing);
    profile_release(&printing.profile);
    av_frame_remove_side_data(frame, AV_FRAME_DATA_ICC_PROFILE);
    return is_mixed;
}
