#include "filters/contrast.h"

#include "filters/numbers.h"
#include "filters/rows.h"

/* out = gain * (in - black), on a scale of 0 to 255 (CH7013A datasheet, table 24). */
static const struct curve {
    double gain;
    int black;
} CURVES[] = {
    {5.0 / 4, 102}, {9.0 / 8, 57}, {17.0 / 16, 30}, {1, 0},
    {17.0 / 16, 0}, {9.0 / 8, 0},  {5.0 / 4, 0},    {3.0 / 2, 0},
};

void contrast_apply(const struct kernels *kernels, int16_t *luma, int level, int count)
{
    if (level == 0)
        return;
    const struct curve *curve = &CURVES[level - MIN_CONTRAST];
    kernels->contrast(luma, (int16_t)(curve->black * LUMA_ONE / 255),
                      to_fixed(curve->gain - 1, GAIN_BITS), LUMA_ONE, whole_blocks(count));
}
