#include "tests/support/figures.h"

const struct figures FIGURES[] = {
    {"ntsc", 525, LINE_525_US, 227.5, 0, -285.7, 53.6, 714.3, 285.7, 5.308, 9},
    {"ntsc-j", 525, LINE_525_US, 227.5, 0, -285.7, 0, 714.3, 285.7, 5.308, 9},
    {"pal", 625, LINE_625_US, 283.7516, 1, -300, 0, 700, 300, 5.6, 10},
    {"pal-m", 525, LINE_525_US, 227.25, -1, -285.7, 53.6, 714.3, 285.7, 5.308, 9},
    {"pal-n", 625, LINE_625_US, 229.2516, 1, -300, 0, 700, 300, 5.6, 9},
};

double line_start_us(const struct figures *standard, int line)
{
    return (line - 1) * standard->line_us;
}

double pal_row_start_us(int row)
{
    return line_start_us(&FIGURES[PAL], (row % 2 ? 336 : 23) + row / 2);
}

double subcarrier_mhz(const struct figures *standard)
{
    return standard->cycles_per_line / standard->line_us;
}

char pulse_of_half_line(int lines, int half_line)
{
    static const struct {
        int lines, first, last;
        const char *pulses;
    } RUNS[] = {
        {525, 1, 3, "EE"},     {525, 4, 6, "BB"},     {525, 7, 9, "EE"},     {525, 263, 263, "SE"},
        {525, 264, 265, "EE"}, {525, 266, 266, "EB"}, {525, 267, 268, "BB"}, {525, 269, 269, "BE"},
        {525, 270, 271, "EE"}, {525, 272, 272, "E-"}, {625, 1, 2, "BB"},     {625, 3, 3, "BE"},
        {625, 4, 5, "EE"},     {625, 311, 312, "EE"}, {625, 313, 313, "EB"}, {625, 314, 315, "BB"},
        {625, 316, 317, "EE"}, {625, 318, 318, "E-"}, {625, 623, 623, "SE"}, {625, 624, 625, "EE"},
    };
    int line = half_line / 2 % lines + 1;
    for (int i = 0; i < COUNT_OF(RUNS); i++)
        if (RUNS[i].lines == lines && line >= RUNS[i].first && line <= RUNS[i].last)
            return RUNS[i].pulses[half_line % 2];
    return "S-"[half_line % 2];
}

struct tone demodulate(struct wave wave, const struct figures *standard, int line, double us)
{
    struct tone tone =
        wave_tone(wave, line_start_us(standard, line) + us - 0.7, 1.4, subcarrier_mhz(standard));
    if (standard->first_switch * (line % 2 ? 1 : -1) < 0)
        tone.vector = conj(tone.vector);
    return tone;
}

struct rgb colour_at(struct wave wave, const struct figures *standard, int line, double us)
{
    struct tone tone = demodulate(wave, standard, line, us);
    double swing = standard->white_mv - standard->black_mv;
    double luma = (tone.level - standard->black_mv) / swing;
    double blue = luma + creal(tone.vector) / swing / 0.492111;
    double red = luma + cimag(tone.vector) / swing / 0.877283;
    return (struct rgb){red, (luma - 0.299 * red - 0.114 * blue) / 0.587, blue};
}
