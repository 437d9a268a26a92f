/* A second FM carrier, with or without the pilot of A2. */
#include "base/ratio.h"
#include "monitor/sound/decoder.h"

/* Long enough to tell the two tones apart. */
enum { DECIDING_TICKS = HEARD_RATE_HZ / 50 };

struct two_carriers {
    struct decoding decoding;
    struct analog_detector second;
    struct smoother pilot[2];
    double complex tones[2]; /* in the pilot's level */
};

static bool init(struct decoding *decoding, struct pool *pool)
{
    struct two_carriers *decoder = (struct two_carriers *)decoding;
    decoder->pilot[0] = decoder->pilot[1] = smoother_of(4, 600, HEARD_RATE_HZ);
    return analog_detector_init(&decoder->second, pool, decoding->band, &decoding->system,
                                decoding->system.second_hz, true);
}

/* The pilot alone may be noise, so only a tone on it counts. */
static enum stereo_mode read_pilot(struct two_carriers *decoder, const struct tick *tick)
{
    struct decoding *decoding = &decoder->decoding;
    const struct stereo_system *stereo = decoding->system.stereo;
    double line_hz = ratio_value(stereo->line_rate_hz),
           line_radians = 2 * PI * line_hz * (double)tick->sample / decoding->band->rate_hz;
    double level_hz =
        2 *
        cabs(smoother_run_both(decoder->pilot,
                               decoder->second.hz * turned_by(-A2_PILOT_LINES * line_radians))) /
        detector_gain_at(A2_PILOT_LINES * line_hz);
    decoding->pilot_hz += (level_hz - decoding->pilot_hz) * mean_share(tick);
    for (int i = 0; i < 2; i++)
        decoder->tones[i] += (2 * (level_hz - decoding->pilot_hz) *
                                  turned_by(-line_radians / stereo->tone_lines[i]) -
                              decoder->tones[i]) *
                             mean_share(tick);
    bool is_second_tone = cabs(decoder->tones[1]) > cabs(decoder->tones[0]);
    if (tick->age < DECIDING_TICKS || decoding->pilot_hz < A2_PILOT_DEVIATION_HZ / 4 ||
        cabs(decoder->tones[is_second_tone]) < 0.7 * A2_TONE_DEPTH * decoding->pilot_hz)
        return MODE_ABSENT;
    return is_second_tone ? MODE_TWO_LANGUAGES : MODE_STEREO;
}

static void decode(struct decoding *decoding, const struct tick *tick, struct mono_sound mono,
                   double pair[2])
{
    struct two_carriers *decoder = (struct two_carriers *)decoding;
    const struct stereo_system *stereo = decoding->system.stereo;
    double second = analog_detect(&decoder->second, &decoding->system, tick);
    decoding->carrier_level = decoder->second.level;
    decoding->mode = !is_a_carrier(decoding->band, 0.5 * decoding->carrier_level) ? MODE_ABSENT
                     : !ratio_is_unset(stereo->line_rate_hz) ? read_pilot(decoder, tick)
                     : decoding->system.has_second_language  ? MODE_TWO_LANGUAGES
                                                             : MODE_STEREO;
    if (decoding->mode == MODE_TWO_LANGUAGES && decoding->wants_second)
        pair[0] = pair[1] = second;
    if (decoding->mode != MODE_STEREO)
        return;
    const double(*m)[2] = stereo->matrix, determinant = m[0][0] * m[1][1] - m[0][1] * m[1][0];
    pair[0] = (m[1][1] * mono.sound - m[0][1] * second) / determinant;
    pair[1] = (m[0][0] * second - m[1][0] * mono.sound) / determinant;
}

const struct stereo_decoder two_carrier_decoder = {sizeof(struct two_carriers), init, decode};
