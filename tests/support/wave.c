#include "tests/support/wave.h"

#include <sys/stat.h>

uint8_t *render_bytes(tvenc_config config, const tvenc_picture *picture, int frames, size_t *size)
{
    tvenc_encoder *encoder;
    tvenc_error error;
    config.size = sizeof config;
    if (tvenc_open(&encoder, &config, &error) != TVENC_OK)
        fail_msg("%s", error.message);
    size_t capacity =
        (size_t)tvenc_samples_before(encoder, frames, 0) * tvenc_get_info(encoder)->sample_bytes;
    uint8_t *samples = allocate(capacity, 1);
    *size = 0;
    for (int number = 0; number < frames; number++) {
        tvenc_frame frame = {sizeof frame, number, {picture}};
        size_t bytes = 0;
        if (tvenc_render_frame(encoder, &frame, samples + *size, capacity - *size, &bytes, &error))
            fail_msg("%s", error.message);
        *size += bytes;
    }
    tvenc_close(&encoder);
    return samples;
}

struct wave wave_render(tvenc_config config, const tvenc_picture *picture, int frames)
{
    config.size = sizeof config;
    config.sample_type = TVENC_F32;
    size_t size;
    struct wave wave = {.volts = (float *)render_bytes(config, picture, frames, &size)};

    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    const tvenc_info *info = tvenc_get_info(encoder);
    wave.count = size / info->sample_bytes;
    wave.stride = info->channel_count;
    wave.rate_mhz = (double)info->rate_hz.num / (double)info->rate_hz.den / 1e6;
    tvenc_close(&encoder);
    return wave;
}

struct wave wave_load(const char *path, double rate_mhz, int channels)
{
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    struct wave wave = {allocate((size_t)status.st_size, 1),
                        (size_t)status.st_size / sizeof(float) / (size_t)channels, channels,
                        rate_mhz};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fread(wave.volts, 1, (size_t)status.st_size, file), status.st_size);
    assert_int_equal(fclose(file), 0);
    return wave;
}

struct wave wave_channel(struct wave first, int channel)
{
    assert_between(channel, 0, first.stride - 1);
    first.volts += channel;
    return first;
}

void wave_free(struct wave first)
{
    free(first.volts);
}

double wave_sample(struct wave wave, int64_t index)
{
    assert_between((double)index, 0, (double)wave.count - 1);
    return 1000.0 * wave.volts[index * wave.stride];
}

double wave_at(struct wave wave, double us)
{
    enum { REACH = 16 };
    double position = us * wave.rate_mhz, sum = 0, total = 0;
    for (int64_t i = (int64_t)position - REACH + 1; i <= (int64_t)position + REACH; i++) {
        double x = PI * ((double)i - position);
        double blackman = 0.42 + 0.5 * cos(x / REACH) + 0.08 * cos(2 * x / REACH);
        double weight = blackman * (fabs(x) < 1e-9 ? 1 : sin(x) / x);
        sum += weight * wave_sample(wave, i);
        total += weight;
    }
    return sum / total;
}

static int64_t index_from(struct wave wave, double us)
{
    return (int64_t)ceil(us * wave.rate_mhz);
}

double wave_mean(struct wave wave, double start_us, double length_us)
{
    int64_t first = index_from(wave, start_us), end = index_from(wave, start_us + length_us);
    double sum = 0;
    for (int64_t i = first; i < end; i++)
        sum += wave_sample(wave, i);
    return sum / (double)(end - first);
}

double wave_deviation(struct wave wave, double start_us, double length_us, double mv)
{
    double worst = 0;
    for (int64_t i = index_from(wave, start_us); i < index_from(wave, start_us + length_us); i++)
        worst = fmax(worst, fabs(wave_sample(wave, i) - mv));
    return worst;
}

double wave_crossing(struct wave wave, double start_us, double length_us, double mv)
{
    int64_t i = index_from(wave, start_us), end = index_from(wave, start_us + length_us);
    bool starts_above = wave_sample(wave, i) > mv;
    while (i < end && (wave_sample(wave, i) > mv) == starts_above)
        i++;
    if (i == end)
        return NAN;
    double before = (double)(i - 1) / wave.rate_mhz, after = (double)i / wave.rate_mhz;
    for (int step = 0; step < 12; step++) {
        double middle = (before + after) / 2;
        *((wave_at(wave, middle) > mv) == starts_above ? &before : &after) = middle;
    }
    return (before + after) / 2;
}

struct tone wave_tone(struct wave wave, double start_us, double length_us, double mhz)
{
    int64_t first = index_from(wave, start_us), end = index_from(wave, start_us + length_us);
    double count = (double)(end - first), sum = 0, squares = 0;
    double complex carrier_sum = 0, carrier_squares = 0, product = 0;
    for (int64_t i = first; i < end; i++) {
        double complex carrier = cexp(2 * PI * I * mhz * (double)i / wave.rate_mhz);
        double mv = wave_sample(wave, i);
        sum += mv;
        squares += mv * mv;
        carrier_sum += carrier;
        carrier_squares += carrier * carrier;
        product += mv * carrier;
    }
    /* Least squares, about the means. */
    double s = cimag(carrier_sum), c = creal(carrier_sum);
    double ss = (count - creal(carrier_squares)) / 2 - s * s / count;
    double cc = (count + creal(carrier_squares)) / 2 - c * c / count;
    double sc = cimag(carrier_squares) / 2 - s * c / count;
    double ys = cimag(product) - sum * s / count, yc = creal(product) - sum * c / count;
    double a = (ys * cc - yc * sc) / (ss * cc - sc * sc),
           b = (yc * ss - ys * sc) / (ss * cc - sc * sc);
    double residual = squares - sum * sum / count - a * ys - b * yc;
    return (struct tone){(sum - a * s - b * c) / count, a + b * I, sqrt(fmax(residual, 0) / count)};
}
