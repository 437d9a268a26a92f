/* Colour matrices. R, G, B and Y run from 0 to 1; Cb and Cr from -0.5 to 0.5. */
#ifndef BASE_COMPONENTS_H
#define BASE_COMPONENTS_H

#include "encoder/tvenc.h"

enum component {
    COMPONENT_NONE,
    COMPONENT_LUMA,
    COMPONENT_CB,
    COMPONENT_CR,
    COMPONENT_RED,
    COMPONENT_GREEN,
    COMPONENT_BLUE,
    COMPONENT_U,
    COMPONENT_V,
};

/* Three values, or the weights that make one value of three. */
struct triple {
    double of[3];
};

/* A component, as weights of R, G and B. */
struct triple component_from_rgb(enum component component, tvenc_matrix matrix);

/* A component under `matrix`, as weights of a source's Y, Cb and Cr. */
struct triple component_from_ycbcr(enum component component, tvenc_matrix matrix,
                                   tvenc_matrix source_matrix);

/* R, G and B of white, yellow, cyan, green, magenta, red, blue and black. */
struct triple bar_colour_at(int index, double level);

/* The same at 75%, but for white. */
struct triple usual_bar_colour(int index);

static inline double triple_dot(struct triple a, struct triple b)
{
    return a.of[0] * b.of[0] + a.of[1] * b.of[1] + a.of[2] * b.of[2];
}

#endif
