#include "filters/picture/contrast.h"

#include "filters/rows.h"

/* Black is on a scale of 0 to 255 here, as in table 24 of the CH7013A's datasheet. */
static const struct contrast_curve CURVES[] = {
    {5.0 / 4, 102}, {9.0 / 8, 57}, {17.0 / 16, 30}, {1, 0},
    {17.0 / 16, 0}, {9.0 / 8, 0},  {5.0 / 4, 0},    {3.0 / 2, 0},
};

struct contrast_curve contrast_of_level(int level)
{
    struct contrast_curve curve = CURVES[level - MIN_CONTRAST];
    return (struct contrast_curve){curve.gain, curve.black / 255};
}

struct contrast_curve contrast_about_grey(double slope)
{
    return (struct contrast_curve){slope, 0.5 - 0.5 / slope};
}

void contrast_apply(const struct kernels *kernels, int16_t *luma, struct contrast_curve curve,
                    int count)
{
    if (curve.gain != 1)
        kernels->contrast(luma, (int16_t)(curve.black * LUMA_ONE),
                          (int16_t)((curve.gain - 1) * (1 << GAIN_BITS)), LUMA_ONE,
                          whole_blocks(count));
}
