#include "tests/support/radio.h"

#define SOUND_MHZ 0.25
#define WINDOW_US 12.0

struct wave deviation_of(struct wave iq, double mhz)
{
    enum { LAG = 8 };
    const int step = round_int(iq.rate_mhz / SOUND_MHZ),
              length = round_int(WINDOW_US * iq.rate_mhz);
    struct wave sound = {
        .count = (iq.count - (size_t)(length + LAG)) / (size_t)step, 1, iq.rate_mhz / step};
    sound.volts = allocate(sound.count, sizeof(float));
    double complex *taps = allocate((size_t)length, sizeof *taps);
    for (int t = 0; t < length; t++)
        taps[t] = pow(sin(PI * t / length), 6) * cexp(-2 * PI * I * mhz * t / iq.rate_mhz);
    for (size_t n = 0; n < sound.count; n++) {
        const float complex *values = (const float complex *)iq.volts + n * (size_t)step;
        double complex now = 0, later = 0;
        for (int t = 0; t < length; t++) {
            now += taps[t] * values[t];
            later += taps[t] * values[t + LAG];
        }
        double radians = carg(later / now * cexp(-2 * PI * I * mhz * LAG / iq.rate_mhz));
        sound.volts[n] = (float)(radians / (2 * PI * LAG) * iq.rate_mhz);
    }
    free(taps);
    return sound;
}
