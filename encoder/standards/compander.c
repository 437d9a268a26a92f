#include "encoder/standards/compander.h"

#include "base/numbers.h"

#define VARIABLE_CORNER_HZ 20.1e3

static struct compander compander_with(struct polynomial above, struct polynomial below,
                                       double rate_hz)
{
    const struct polynomial flat = {{1}}, resonance = {{1, 1 / 7.31e3, pow(7.66e3, -2)}};
    return (struct compander){
        rate_hz,
        section_of(above, below, rate_hz),
        .wideband = {{section_of((struct polynomial){{0, 1 / 35.4}}, corners_at(35.4, 2.09e3),
                                 rate_hz),
                      section_of(flat, flat, rate_hz)},
                     1 / (34.7e-3 * rate_hz),
                     .least = 0.001,
                     0.062490},
        .spectral = {{section_of((struct polynomial){{0, 0, pow(5.86e3, -2)}}, resonance, rate_hz),
                      section_of((struct polynomial){{0, 1 / 5.86e3}}, corners_at(26.9e3, 3.92e3),
                                 rate_hz)},
                     1 / (11.4e-3 * rate_hz),
                     .least = 0.0001,
                     0.035655},
    };
}

#define FIXED_ZEROS corners_at(408, 2.19e3)
#define FIXED_POLES corners_at(5.23e3, 62.5e3)

struct compander compressor_at(double rate_hz)
{
    return compander_with(FIXED_ZEROS, FIXED_POLES, rate_hz);
}

struct compander expander_at(double rate_hz)
{
    return compander_with(FIXED_POLES, FIXED_ZEROS, rate_hz);
}

static double level_of(const struct detector *detector)
{
    double level = sqrt(detector->power) / detector->reference;
    return level > detector->least ? level : detector->least;
}

static void listen(struct detector *detector, double compressed)
{
    double heard =
        section_run(&detector->weighting[1], section_run(&detector->weighting[0], compressed));
    detector->power += detector->share * (heard * heard - detector->power);
}

/* Raises the treble where `level` is below 1, and lowers it where that is above. */
static double emphasise(struct compander *compander, double input, double level)
{
    double warp = compander->rate_hz / (PI * VARIABLE_CORNER_HZ), flat = level + 1,
           zero = warp * (level + 51), pole = warp * (1 + 51 * level);
    compander->last_output = ((flat + zero) * input + (flat - zero) * compander->last_input -
                              (flat - pole) * compander->last_output) /
                             (flat + pole);
    compander->last_input = input;
    return compander->last_output;
}

double compress(struct compander *compander, double sound, double ceiling)
{
    double levelled = section_run(&compander->fixed, sound) / level_of(&compander->wideband);
    double compressed = clamp_double(emphasise(compander, levelled, level_of(&compander->spectral)),
                                     -ceiling, ceiling);
    listen(&compander->wideband, compressed);
    listen(&compander->spectral, compressed);
    return compressed;
}

double expand(struct compander *compander, double compressed)
{
    compressed = clamp_double(compressed, -1, 1);
    double sound = emphasise(compander, compressed, 1 / level_of(&compander->spectral)) *
                   level_of(&compander->wideband);
    listen(&compander->wideband, compressed);
    listen(&compander->spectral, compressed);
    return section_run(&compander->fixed, sound);
}
