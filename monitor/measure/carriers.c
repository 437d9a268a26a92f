/* RF: the depth or deviation of its video, and its sound. */
#include "monitor/measure/readings.h"

static void measure_vision(struct readings *readings, const struct receiver *receiver)
{
    const struct rf_system *system = receiver->expected.rf_system;
    double peak = receiver_peak_carrier(receiver);
    if (system->vision == VISION_FM)
        readings_note(readings, VIDEO_DEVIATION, system->swing_hz / 1e6 / fabs(receiver->gain));
    else if (system->sync > system->white)
        readings_note(readings, CARRIER_AT_WHITE, 100 * receiver_white(receiver) / peak);
    else
        readings_note(readings, CARRIER_AT_SYNC, 100 * fabs(receiver->sync.tip) / peak);
}

static void note_carrier(struct readings *readings, const struct receiver *receiver, int index,
                         double level)
{
    if (!is_a_carrier(&receiver->sound.band, level))
        return;
    if (receiver->sound.band.is_of_fm_video)
        readings_note(readings, index ? SECOND_SUBCARRIER : SOUND_SUBCARRIER, level);
    else
        readings_note(readings, index ? SECOND_CARRIER : SOUND_CARRIER,
                      20 * log10(level / receiver_peak_carrier(receiver)));
}

static void measure_stereo(struct readings *readings, const struct receiver *receiver,
                           const struct decoding *stereo)
{
    static const char *const MODES[] = {[MODE_MONO] = "mono",
                                        [MODE_STEREO] = "stereo",
                                        [MODE_TWO_LANGUAGES] = "two languages",
                                        [MODE_STEREO_AND_SECOND] = "stereo and a second language"};
    readings_note_text(readings, STEREO, "%s: %s", stereo->system.stereo->title,
                       MODES[stereo->mode]);
    note_carrier(readings, receiver, 1, stereo->carrier_level);
    if (stereo->pilot_hz > 0)
        readings_note(readings, stereo->system.second_hz ? A2_PILOT : BTSC_PILOT,
                      stereo->pilot_hz / 1e3);
}

void measure_carriers(struct readings *readings, const struct receiver *receiver)
{
    const struct sound_receiver *sound = &receiver->sound;
    if (!receiver->expected.rf_system)
        return;
    measure_vision(readings, receiver);
    note_carrier(readings, receiver, 0, sound->mono.level);
    if (sound->peak_deviation_hz > 0)
        readings_note(readings, SOUND_DEVIATION, sound->peak_deviation_hz / 1e3);
    if (sound_receiver_stereo(sound))
        measure_stereo(readings, receiver, sound_receiver_stereo(sound));
    for (int i = 0; i < sound->decoding_count; i++)
        if (sound->decodings[i]->frames > 0)
            readings_note(readings, NICAM_ERRORS,
                          (double)sound->decodings[i]->errors - readings->of[NICAM_ERRORS].value);
}
