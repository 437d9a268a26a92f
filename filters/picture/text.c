#include "filters/picture/text.h"

#include "base/numbers.h"
#include "filters/rows.h"

bool text_filter_init(struct text_filter *filter, struct pool *pool, int width, double crossover,
                      int enhancement)
{
    /* Coarse pixels are all text when they alternate, however slow that is on the line. */
    double cutoff = clamp_double(crossover, 2.0 / MAX_DESIGNED_TAPS, 0.25);
    struct low_pass rest = {.cutoff = cutoff, .reach = 0.9 / cutoff};
    int centre = ceil_int(rest.reach) - 1;

    *filter = (struct text_filter){
        .width = width,
        .gains = {to_fixed(1 + enhancement / 8.0, TAP_BITS), -TAP_ONE, 0},
        .tap_count = 2 * centre + 2,
        .difference = pool_row(pool, width, MAX_DESIGNED_TAPS),
        .detail = pool_row(pool, width, 0),
    };
    low_pass_taps(filter->high_pass, filter->tap_count, rest, centre);
    for (int i = 0; i < filter->tap_count; i++)
        filter->high_pass[i] = (int16_t)((i == centre ? TAP_ONE : 0) - filter->high_pass[i]);
    return filter->difference && filter->detail;
}

/* low(luma) + gain * high(text) is luma + high(gain * text - luma), which takes one filter. */
void text_filter_run(const struct text_filter *filter, const struct kernels *kernels, int16_t *luma,
                     const int16_t *text)
{
    int width = filter->width, count = whole_blocks(width), reach = filter->tap_count / 2;
    int16_t *difference = filter->difference;

    kernels->mix(difference, (const int16_t *[]){text, luma, luma}, filter->gains, 0, count);
    fill_row(difference, -reach, 0, difference[0]);
    fill_row(difference, width, width + reach, difference[width - 1]);
    kernels->convolve(filter->detail, difference - (reach - 1), filter->high_pass,
                      filter->tap_count, count);
    kernels->add_scaled(luma, filter->detail, INT16_MAX, count);
}
