#include "tests/support/program/quarters.h"

static const struct rgb RED = {0.75, 0, 0}, GREEN = {0, 0.75, 0}, BLUE = {0, 0, 0.75},
                        GREY = {0.75, 0.75, 0.75};

void check_corners(struct wave wave, int field, const char *order, double tolerance)
{
    for (int i = 0; i < 4; i++) {
        struct rgb colour = order[i] == 'r'   ? RED
                            : order[i] == 'g' ? GREEN
                            : order[i] == 'b' ? BLUE
                                              : GREY;
        assert_colour(screen_colour(wave, field, i % 2 ? 0.65 : 0.35, i / 2 ? 0.7 : 0.3), colour,
                      tolerance);
    }
}

void check_file(const char *name, const char *order, double tolerance)
{
    struct wave wave = encode("%s --frames 1", name);
    check_corners(wave, 0, order, tolerance);
    wave_free(wave);
}
