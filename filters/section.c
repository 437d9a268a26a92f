#include "filters/section.h"

#include <stdbool.h>

#include "base/numbers.h"

struct polynomial corners_at(double first_hz, double second_hz)
{
    double first = first_hz > 0 ? 1 / first_hz : 0, second = second_hz > 0 ? 1 / second_hz : 0;
    return (struct polynomial){{1, first + second, first * second}};
}

static struct polynomial in_delays(struct polynomial analog, bool is_second_order, double rate_hz)
{
    double a = analog.of[0], b = analog.of[1] * rate_hz / PI,
           c = analog.of[2] * pow(rate_hz / PI, 2);
    return is_second_order ? (struct polynomial){{a + b + c, 2 * (a - c), a - b + c}}
                           : (struct polynomial){{a + b, a - b}};
}

struct section section_of(struct polynomial above, struct polynomial below, double rate_hz)
{
    struct polynomial forward = in_delays(above, below.of[2] != 0, rate_hz),
                      back = in_delays(below, below.of[2] != 0, rate_hz);
    struct section section = {{0}};
    for (int i = 0; i < 3; i++) {
        section.forward[i] = forward.of[i] / back.of[0];
        section.back[i] = back.of[i] / back.of[0];
    }
    return section;
}
