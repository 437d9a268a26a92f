/* Properties of the horizontal and vertical filters, at random ratios. */
#include "filters/picture/horizontal.h"
#include "filters/picture/vertical.h"
#include "filters/rows.h"
#include "tests/support/check.h"

static struct horizontal_spec random_spec(void)
{
    double step = exp(random_double(log(0.05), log(12)));
    return (struct horizontal_spec){.width = (int)(640 * step) + 60,
                                    .count = 640,
                                    .origin = 30 + random_double(0, 1),
                                    .step = step,
                                    .bandwidth = random_double(0.02, FULL_BANDWIDTH),
                                    .gentle = random_int(0, 1),
                                    .phased = random_int(0, 1)};
}

/* A slow sine must come out where it went in, whatever stages it passes. */
TEST(every_ratio_keeps_position_and_level)
{
    for (int round = 0; round < 200; round++) {
        struct pool pool = {0};
        struct horizontal_spec spec = random_spec();
        struct horizontal_filter filter;
        assert_true(horizontal_filter_init(&filter, &pool, &spec));
        int16_t *pixels = pool_row(&pool, spec.width, filter.margin);
        int16_t *samples = pool_row(&pool, spec.count, 0);
        double turn = 2 * PI * fmin(spec.bandwidth / spec.step, 0.4) / 20;
        for (int x = 0; x < spec.width; x++)
            pixels[x] = (int16_t)lrint(8000 + 8000 * sin(turn * x));

        int phase = spec.phased ? random_int(0, SUBSAMPLES) : 0;
        horizontal_filter_run(&filter, kernels_find(NULL), samples, pixels, phase);
        in_case("step %g, bandwidth %g, gentle %d", spec.step, spec.bandwidth, spec.gentle);
        for (int i = 150; i < spec.count - 150; i++) {
            double x = spec.origin + (i + (double)phase / SUBSAMPLES) * spec.step;
            assert_near(samples[i], 8000 + 8000 * sin(turn * x), 24);
        }
        pool_release(&pool);
    }
}

TEST(vertical_taps_sum_to_one_and_stay_inside_the_picture)
{
    for (int round = 0; round < 200; round++) {
        struct pool pool = {0};
        struct vertical_spec spec = {.source_rows = random_int(1, 3000),
                                     .output_rows = random_int(1, 100),
                                     .shape = (enum vertical_shape)random_int(0, VERTICAL_NEAREST),
                                     .flicker_lines = random_int(1, MAX_FLICKER_LINES)};
        spec.step = spec.blur = (double)spec.source_rows / spec.output_rows;
        spec.origin = spec.step / 2 - 0.5;
        struct vertical_filter filter;
        assert_true(vertical_filter_init(&filter, &pool, &spec));
        for (const struct vertical_row *row = filter.rows; row < filter.rows + spec.output_rows;
             row++) {
            int sum = 0;
            for (int t = 0; t < row->tap_count; t++)
                sum += row->taps[t];
            assert_int_equal(sum, TAP_ONE);
            assert_int_equal(row->taps[row->tap_count], 0);
            assert_between(row->first_source_row, 0, spec.source_rows - row->tap_count);
        }
        pool_release(&pool);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_ratio_keeps_position_and_level),
        cmocka_unit_test(vertical_taps_sum_to_one_and_stay_inside_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
