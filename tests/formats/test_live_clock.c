/* An hour of live input and more, on simulated clocks. */
#include "formats/live/live_clock.h"
#include "formats/live/sound_follower.h"
#include "tests/support/check.h"

struct scene {
    double seconds, input_hz, input_ppm;
    double jitter;          /* the most that a picture is late */
    int fields_at_once;     /* that the output asks for */
    double stall_at, stall; /* no picture comes meanwhile */
    bool catches_up;        /* or else the input's clock stands still too */
};

struct outcome {
    double held, skipped, longest_delay, fastest, slowest; /* from `judged_from` on */
};

static double arrival_of(const struct scene *scene, int64_t picture)
{
    double time = 1 + (double)picture / scene->input_hz / (1 + scene->input_ppm / 1e6);
    if (time >= scene->stall_at)
        time = scene->catches_up ? fmax(time, scene->stall_at + scene->stall) : time + scene->stall;
    return time;
}

static struct outcome simulate(struct scene scene, double judged_from)
{
    const double field = 1 / 59.94;
    struct live_clock clock = {0};
    struct outcome outcome = {.fastest = 1, .slowest = 1};
    int64_t picture = 0;
    double next = arrival_of(&scene, 0), end = 0;
    for (int64_t n = 0; (double)n * field < scene.seconds; n++) {
        double now = (double)(n - n % scene.fields_at_once) * field;
        while (next <= now) {
            live_clock_take(
                &clock, (struct live_step){(double)picture / scene.input_hz, 1 / scene.input_hz},
                next);
            next =
                fmax(next, arrival_of(&scene, ++picture) + scene.jitter * random_int(0, 100) / 100);
        }
        struct live_step step = live_clock_step(&clock, field, now);
        assert_true(step.start >= end && step.start + step.length <= clock.input_end + 0.001);
        if (now >= judged_from) {
            outcome.held += step.length == 0 ? field : 0;
            outcome.skipped += step.start - end;
            outcome.longest_delay =
                fmax(outcome.longest_delay,
                     now - arrival_of(&scene, (int64_t)(step.start * scene.input_hz)));
            outcome.fastest = fmax(outcome.fastest, step.length / field);
            outcome.slowest = fmin(outcome.slowest, step.length / field);
        }
        end = step.start + step.length;
    }
    return outcome;
}

TEST(an_hour_with_clocks_200_ppm_apart_neither_breaks_nor_falls_behind)
{
    static const double RATES_HZ[] = {29.97, 30, 59.94, 60, 25};
    for (int i = 0; i < 2 * COUNT_OF(RATES_HZ); i++) {
        in_case("%g a second, %s", RATES_HZ[i / 2], i % 2 ? "fast" : "slow");
        struct outcome outcome =
            simulate((struct scene){3600, RATES_HZ[i / 2], i % 2 ? 200 : -200, 0.005, 2}, 3);
        assert_near(outcome.held + outcome.skipped, 0, 0);
        /* The schedule and the workers add two frames and a field at most. */
        assert_between(outcome.longest_delay, 0, 0.2 - 5 / 59.94);
        assert_between(outcome.fastest - outcome.slowest, 0, 0.004);
    }
}

TEST(uneven_input_and_output_settle_down)
{
    struct outcome outcome = simulate((struct scene){600, 30, 100, 0.15, 6}, 20);
    assert_near(outcome.held + outcome.skipped, 0, 0);
    assert_between(outcome.longest_delay, 0, 0.15 + 0.2);
}

TEST(a_stall_leaves_no_delay_behind)
{
    for (int i = 0; i < 4; i++) {
        double stall = i / 2 ? 3 : 0.3;
        in_case("%g s, %s", stall, i % 2 ? "caught up" : "lost");
        struct outcome outcome = simulate((struct scene){60, 30, 0, 0.005, 2, 20, stall, i % 2},
                                          20 + stall + (i == 1 ? 6 : 1));
        assert_near(outcome.held + outcome.skipped, 0, 0);
        assert_between(outcome.longest_delay, 0, 0.2 - 5 / 59.94);
    }
}

TEST(a_backlog_is_left_out_even_if_the_input_has_ended)
{
    struct live_clock clock = {0};
    for (int picture = 0; picture < 500; picture++)
        live_clock_take(&clock, (struct live_step){picture / 25.0, 1 / 25.0}, 100);
    clock.has_ended = true;
    assert_between(live_clock_step(&clock, 1 / 50.0, 100.01).start, 19.8, 20);
    assert_between(clock.skipped, 19.8, 20);
}

TEST(followed_sound_is_clean_and_breaks_without_a_click)
{
    static struct sound_follower follower;
    static float tone[9600][2];
    struct soundtrack track = {0};
    for (int n = 0; n < COUNT_OF(tone); n++)
        tone[n][0] = (float)(0.5 * cos(2 * PI * n / 4.8));
    assert_true(soundtrack_put(&track, 0, *tone, COUNT_OF(tone)));
    sound_follower_init(&follower);
    struct live_step step = {0.01, 1.0002 / 60};
    for (int field = 0; field < 8; field++, step.start += step.length) {
        sound_follower_run(&follower, &track, step, 800);
        for (int n = 0; n < 800 && field > 1; n++)
            assert_near(follower.output[n][0],
                        0.5 * cos(2 * PI * 10000 * (step.start + n * step.length / 800)), 5e-4);
    }
    float last = follower.output[799][0];
    sound_follower_run(&follower, &track, (struct live_step){step.start}, 800);
    assert_near(follower.output[0][0], last, 1e-6);
    assert_near(follower.output[799][0], 0, 1e-3);
    soundtrack_release(&track);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_hour_with_clocks_200_ppm_apart_neither_breaks_nor_falls_behind),
        cmocka_unit_test(uneven_input_and_output_settle_down),
        cmocka_unit_test(a_stall_leaves_no_delay_behind),
        cmocka_unit_test(a_backlog_is_left_out_even_if_the_input_has_ended),
        cmocka_unit_test(followed_sound_is_clean_and_breaks_without_a_click),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
