#include "base/ratio.h"

static int64_t greatest_common_divisor(int64_t a, int64_t b)
{
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

tvenc_ratio ratio_of(int64_t num, int64_t den)
{
    if (num <= 0 || den <= 0)
        return (tvenc_ratio){0, 0};
    int64_t common = greatest_common_divisor(num, den);
    return (tvenc_ratio){num / common, den / common};
}

tvenc_ratio ratio_times(tvenc_ratio a, tvenc_ratio b)
{
    tvenc_ratio first = ratio_of(a.num, b.den), second = ratio_of(b.num, a.den), product;
    if (__builtin_mul_overflow(first.num, second.num, &product.num) ||
        __builtin_mul_overflow(first.den, second.den, &product.den))
        return (tvenc_ratio){0, 0};
    return ratio_of(product.num, product.den);
}

tvenc_ratio ratio_over(tvenc_ratio a, tvenc_ratio b)
{
    return ratio_times(a, (tvenc_ratio){b.den, b.num});
}

struct quotient ratio_scale(int64_t count, tvenc_ratio ratio)
{
    int64_t product;
    if (!__builtin_mul_overflow(count, ratio.num, &product))
        return (struct quotient){product / ratio.den, product % ratio.den};

    /* Long multiplication, since 32-bit processors have no wider type. */
    uint64_t den = (uint64_t)ratio.den, part = (uint64_t)(ratio.num % ratio.den);
    uint64_t whole = 0, remainder = 0;
    for (int bit = 62; bit >= 0; bit--) {
        whole = 2 * whole + 2 * remainder / den;
        remainder = 2 * remainder % den + (count >> bit & 1 ? part : 0);
        whole += remainder / den;
        remainder %= den;
    }
    return (struct quotient){count * (ratio.num / ratio.den) + (int64_t)whole, (int64_t)remainder};
}
