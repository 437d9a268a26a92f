#include "tests/support/program/recording.h"

/* A small raster at PAL's field rate, so that minutes are cheap: 100 lines of 50 samples. */
#define RASTER "--modeline '0.25 32 36 42 50 80 85 88 100' -t u8 --fit stretch"
enum { FIELD_BYTES = 5 * 50 * 100, MIDDLE_BYTE = 5 * (50 * 55 + 30) };

static void *load(const char *path)
{
    size_t size = (size_t)file_size(path);
    void *bytes = allocate(size + 1, 1);
    FILE *file = fopen(path, "rb");
    assert_true(file && fread(bytes, 1, size, file) == size && fclose(file) == 0);
    return bytes;
}

struct recorded record(const char *format, ...)
{
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    must("tvenc encode -qy " RASTER " -o ../out.u8 --audio ../out.wav %s && "
         "tail -c +45 ../out.wav >../out.s16",
         text);
    int64_t fields = file_size("../out.u8") / FIELD_BYTES;
    uint8_t *samples = load("../out.u8");
    for (int64_t field = 0; field < fields; field++)
        samples[field] = samples[field * FIELD_BYTES + MIDDLE_BYTE];
    return (struct recorded){(double)fields / RECORDED_FIELDS_HZ, load("../out.s16"), samples};
}

void recorded_free(struct recorded recorded)
{
    free(recorded.sound);
    free(recorded.greys);
}

double pitch_at(struct recorded recorded, double seconds)
{
    enum { THRESHOLD = 500 };
    assert_between(seconds, 0, recorded.seconds - 0.1);
    int first = (int)(seconds * RECORDED_SOUND_HZ), crossings = 0, sign = 0;
    for (int i = first; i < first + RECORDED_SOUND_HZ / 10; i++) {
        int value = recorded.sound[i][0], now = value > THRESHOLD    ? 1
                                                : value < -THRESHOLD ? -1
                                                                     : sign;
        crossings += now != sign;
        sign = now;
    }
    return 5.0 * crossings;
}

void assert_pitch(struct recorded recorded, double from_seconds, double to_seconds, double hz)
{
    for (int tenth = 0; from_seconds + 0.1 * (tenth + 1) <= to_seconds; tenth++) {
        in_case("at %.2f s", from_seconds + 0.1 * tenth);
        assert_near(pitch_at(recorded, from_seconds + 0.1 * tenth), hz, hz ? 15 : 0);
    }
}
