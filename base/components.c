#include "base/components.h"

static const struct triple LUMA_WEIGHTS[] = {
    [TVENC_BT601] = {{0.299, 0.587, 0.114}},
    [TVENC_BT709] = {{0.2126, 0.7152, 0.0722}},
    [TVENC_BT2020] = {{0.2627, 0.678, 0.0593}},
};

enum { RED, GREEN, BLUE };

static struct triple primary_less_luma(struct triple luma, int primary, double scale)
{
    struct triple weights;
    for (int i = 0; i < 3; i++)
        weights.of[i] = scale * ((i == primary) - luma.of[i]);
    return weights;
}

struct triple component_from_rgb(enum component component, tvenc_matrix matrix)
{
    struct triple luma = LUMA_WEIGHTS[matrix];
    switch (component) {
    case COMPONENT_LUMA:
        return luma;
    case COMPONENT_CB:
        return primary_less_luma(luma, BLUE, 0.5 / (1 - luma.of[BLUE]));
    case COMPONENT_CR:
        return primary_less_luma(luma, RED, 0.5 / (1 - luma.of[RED]));
    case COMPONENT_U:
        return primary_less_luma(luma, BLUE, 0.492111);
    case COMPONENT_V:
        return primary_less_luma(luma, RED, 0.877283);
    default:
        return (struct triple){{component == COMPONENT_RED, component == COMPONENT_GREEN,
                                component == COMPONENT_BLUE}};
    }
}

struct triple component_from_ycbcr(enum component component, tvenc_matrix matrix,
                                   tvenc_matrix source_matrix)
{
    const double *luma = LUMA_WEIGHTS[source_matrix].of;
    double blue = 2 * (1 - luma[BLUE]), red = 2 * (1 - luma[RED]);
    struct triple rgb_of_y = {{1, 1, 1}};
    struct triple rgb_of_cb = {{0, -blue * luma[BLUE] / luma[GREEN], blue}};
    struct triple rgb_of_cr = {{red, -red * luma[RED] / luma[GREEN], 0}};

    struct triple wanted = component_from_rgb(component, matrix);
    return (struct triple){{triple_dot(wanted, rgb_of_y), triple_dot(wanted, rgb_of_cb),
                            triple_dot(wanted, rgb_of_cr)}};
}

struct triple bar_colour_at(int index, double level)
{
    return (struct triple){{index & 2 ? 0 : level, index & 4 ? 0 : level, index & 1 ? 0 : level}};
}

struct triple usual_bar_colour(int index)
{
    return bar_colour_at(index, index ? 0.75 : 1);
}
