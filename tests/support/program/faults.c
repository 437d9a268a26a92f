#include "tests/support/program/faults.h"

#include "tests/support/program/shell.h"

enum { WANDER_TONES = 6, TAPS = 16, PHASES = 512 };

struct wander {
    double per_us[WANDER_TONES], phases[WANDER_TONES];
};

static double wander_at(const struct wander *wander, double us)
{
    double sum = 0;
    for (int i = 0; i < WANDER_TONES; i++)
        sum += sin(wander->per_us[i] * us + wander->phases[i]);
    return sum * sqrt(2.0 / WANDER_TONES);
}

/* Coarser than wave_at(), and quick enough for whole frames. */
static double mv_at(struct wave wave, double us)
{
    static double taps[PHASES][TAPS];
    for (int phase = taps[0][TAPS / 2 - 1] == 0 ? 0 : PHASES; phase < PHASES; phase++)
        for (int t = 0; t < TAPS; t++) {
            double x = t + 1 - TAPS / 2.0 - (double)phase / PHASES + 1e-9;
            taps[phase][t] = sin(PI * x) / (PI * x) *
                             (0.42 + 0.5 * cos(2 * PI * x / TAPS) + 0.08 * cos(4 * PI * x / TAPS));
        }
    int64_t fine = llrint(fmax(us, 0) * wave.rate_mhz * PHASES),
            first = fine / PHASES + 1 - TAPS / 2;
    double sum = 0;
    for (int t = 0; t < TAPS; t++)
        sum +=
            taps[fine % PHASES][t] * wave.volts[clamp_int((int)first + t, 0, (int)wave.count - 1)];
    return 1000 * sum;
}

static uint8_t code_of(double mv)
{
    return (uint8_t)clamp_int(round_int((mv + 600) * 256 / 2000), 0, 255);
}

static void drop_out(uint8_t *codes, int count, double rate_mhz)
{
    int length = round_int(random_double(1, 8) * rate_mhz);
    memset(codes + random_int(0, count - length), code_of(random_int(0, 1) ? 0 : -300),
           (size_t)length);
}

void write_capture(const char *path, struct wave wave, int lines, struct faults faults)
{
    double line_us = lines == 625 ? 64 : 572 / 9.0, field_us = lines * line_us / 2, late_us = 0;
    struct wander wander;
    for (int i = 0; i < WANDER_TONES; i++) {
        wander.per_us[i] = 2 * PI / (line_us * random_double(15, i < 4 ? 25 : 60));
        wander.phases[i] = random_double(0, 2 * PI);
    }
    int count = (int)((double)wave.count / (1 + faults.speed));
    uint8_t *codes = allocate((size_t)count, 1);
    for (int n = 0; n < count; n++) {
        double us = n / wave.rate_mhz * (1 + faults.speed);
        late_us = n % 8 ? late_us : faults.wander_ns / 1e3 * wander_at(&wander, us);
        int field = (int)((us + (lines == 625 ? 6.3 : 3.3) * line_us) / field_us);
        double mv = mv_at(wave, us - late_us - field % 2 * faults.head_switch_us) *
                        (us > 3 * field_us + 5000 ? 1 + faults.late_gain : 1) +
                    faults.hum_mv * sin(2 * PI * 50e-6 * us + 1);
        for (int i = 0; i < 3 && faults.noise_mv > 0; i++)
            mv += random_double(-faults.noise_mv, faults.noise_mv);
        codes[n] = code_of(mv);
    }
    for (int i = 0; i < faults.dropouts; i++)
        drop_out(codes, count, wave.rate_mhz);
    write_file(path, codes, (size_t)count);
    free(codes);
}
