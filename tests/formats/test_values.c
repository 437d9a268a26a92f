#include "formats/input/ticks.h"
#include "formats/text/values.h"
#include "tests/support/check.h"

TEST(rates_are_read_exactly)
{
    static const struct {
        const char *text;
        int64_t num, den;
    } CASES[] = {
        {"27000000", 27000000, 1},
        {"27e6", 27000000, 1},
        {"27M", 27000000, 1},
        {"13.5MHz", 13500000, 1},
        {"315000000/22", 157500000, 11},
        {"315/22M", 157500000, 11},
        {"13.5 MS/s", 13500000, 1},
        {"14318181.818", 7159090909, 500},
        {"17734.475k", 17734475, 1},
    };
    struct rate rate;
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        assert_true(read_rate(CASES[i].text, &rate) && !rate.of_subcarrier);
        assert_int_equal(rate.value.num, CASES[i].num);
        assert_int_equal(rate.value.den, CASES[i].den);
    }
    assert_true(read_rate("4FSC", &rate) && rate.of_subcarrier && rate.value.num == 4);

    static const char *const BAD[] = {"",  "13.5",  "13,5", "13,5M", "27Mx", "1/0",    "-27M", "M",
                                      "0", "1e999", "nan",  "27e",   "fsc",  "1.2.3M", "27M "};
    for (int i = 0; i < COUNT_OF(BAD); i++)
        if (read_rate(BAD[i], &rate))
            fail_msg("'%s' was accepted", BAD[i]);
}

TEST(times_are_read_in_every_form)
{
    static const struct {
        const char *text;
        int64_t milliseconds;
    } CASES[] = {{"90", 90000}, {"1.5", 1500},  {"1:30", 90000}, {"01:02:03.5", 3723500},
                 {"2s", 2000},  {"500ms", 500}, {"0", 0},        {"90:00", 5400000}};
    int64_t ticks;
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        assert_true(read_time(CASES[i].text, &ticks));
        assert_int_equal(ticks, CASES[i].milliseconds * (TICKS_PER_SECOND / 1000));
    }
    static const char *const BAD[] = {"",       "-1", "1,5",  "1:60", "1:2:3:4",
                                      "1.5:00", "1:", "1e30", "1h"};
    for (int i = 0; i < COUNT_OF(BAD); i++)
        if (read_time(BAD[i], &ticks))
            fail_msg("'%s' was accepted", BAD[i]);
}

TEST(other_numbers_are_read_whole)
{
    int64_t whole;
    double pair[2];
    tvenc_ratio ratio;
    assert_true(read_integer("0x21F07C1F", &whole) && whole == 569408543);
    assert_true(read_integer("010", &whole) && whole == 10);
    assert_false(read_integer("3x", &whole) || read_integer("99999999999999999999", &whole));
    assert_true(read_pair("-300:700.5", ":", pair) && pair[0] == -300 && pair[1] == 700.5);
    assert_false(read_pair("1:2:3", ":", pair) || read_pair("1", ":", pair));
    assert_true(read_frame_rate("29.97", &ratio) && ratio.num == 30000 && ratio.den == 1001);
    assert_true(read_frame_rate("30", &ratio) && ratio.num == 30);
    assert_true(read_aspect("16:9", &ratio) && ratio.num == 16 && ratio.den == 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rates_are_read_exactly),
        cmocka_unit_test(times_are_read_in_every_form),
        cmocka_unit_test(other_numbers_are_read_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
