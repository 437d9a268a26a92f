/* Exact arithmetic on positive ratios. A result too large to hold is {0, 0}, and spreads. */
#ifndef BASE_RATIO_H
#define BASE_RATIO_H

#include "encoder/tvenc.h"

/* In lowest terms; {0, 0} unless both parts are positive. */
tvenc_ratio ratio_of(int64_t num, int64_t den);
tvenc_ratio ratio_times(tvenc_ratio a, tvenc_ratio b);
tvenc_ratio ratio_over(tvenc_ratio a, tvenc_ratio b);

static inline bool ratio_is_valid(tvenc_ratio ratio)
{
    return ratio.num > 0 && ratio.den > 0;
}

static inline bool ratio_is_unset(tvenc_ratio ratio)
{
    return ratio.num == 0;
}

static inline bool ratio_equals(tvenc_ratio a, tvenc_ratio b)
{
    return a.num == b.num && a.den == b.den;
}

static inline double ratio_value(tvenc_ratio ratio)
{
    return (double)ratio.num / (double)ratio.den;
}

struct quotient {
    int64_t whole, remainder;
};

/* count * ratio, whose whole part must fit. The product on the way need not. */
struct quotient ratio_scale(int64_t count, tvenc_ratio ratio);

#endif
