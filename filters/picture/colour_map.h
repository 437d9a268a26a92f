/* Tables that take HDR and wide-gamut R'G'B' to what an ordinary screen shows. */
#ifndef FILTERS_PICTURE_COLOUR_MAP_H
#define FILTERS_PICTURE_COLOUR_MAP_H

#include "filters/kernels.h"
#include "filters/picture/matrix.h"

/* How codes stand for light. */
enum transfer {
    TRANSFER_BT1886,
    TRANSFER_CAMERA, /* BT.709 and BT.2020, as light in the scene */
    TRANSFER_SRGB,
    TRANSFER_GAMMA22,
    TRANSFER_GAMMA26,
    TRANSFER_GAMMA28,
    TRANSFER_LINEAR,
    TRANSFER_PQ,
    TRANSFER_HLG,
};

enum primaries { PRIMARIES_BT709, PRIMARIES_BT2020, PRIMARIES_P3 };

struct colour_space {
    enum transfer transfer;
    enum primaries primaries;
    struct matrix rgb_of_light; /* for signals whose three parts are not R, G and B */
    double peak_nits;           /* of HDR: the level that becomes white */
};

/* The result has BT.709's primaries, and runs from 0 to `white_code`. */
void colour_map_init(struct colour_map *map, const struct colour_space *source, int white_code);

#endif
