#include "formats/text/values.h"

#include <errno.h>
#include <libavutil/avstring.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "formats/input/ticks.h"

#define DIGITS "0123456789"
#define LONGEST_TIME_SECONDS 50000000

static bool scale_by_ten(tvenc_ratio *value, int exponent)
{
    int64_t *part = exponent > 0 ? &value->num : &value->den;
    for (int i = 0; i < abs(exponent); i++)
        if (__builtin_mul_overflow(*part, 10, part))
            return false;
    return true;
}

static int take_exponent(const char **text)
{
    const char *at = *text;
    if ((*at != 'e' && *at != 'E') || !av_isdigit(at[1 + (at[1] == '-' || at[1] == '+')]))
        return 0;
    char *end;
    long exponent = strtol(at + 1, &end, 10);
    *text = end;
    return exponent > 99 ? 99 : exponent < -99 ? -99 : (int)exponent;
}

/* Takes an unsigned decimal from the front of *text. Digits past the eighteenth are dropped. */
static bool take_decimal(const char **text, tvenc_ratio *value)
{
    const char *at = *text;
    int digits = 0, exponent = 0;
    *value = (tvenc_ratio){0, 1};
    for (bool in_fraction = false; av_isdigit(*at) || (*at == '.' && !in_fraction); at++) {
        if (*at == '.') {
            in_fraction = true;
            continue;
        }
        bool has_room = value->num < INT64_MAX / 100 && exponent > -18;
        value->num = has_room ? 10 * value->num + (*at - '0') : value->num;
        exponent += !has_room - in_fraction;
        exponent = min_int(exponent, 99);
        digits = 1;
    }
    exponent += take_exponent(&at);
    *text = at;
    return digits && scale_by_ten(value, exponent);
}

static bool take_signed(const char **text, double *value)
{
    bool negative = **text == '-';
    *text += negative || **text == '+';
    tvenc_ratio exact;
    if (!take_decimal(text, &exact))
        return false;
    *value = negative ? -ratio_value(exact) : ratio_value(exact);
    return true;
}

/* A positive decimal, or two with one of `separators` between them. */
static bool take_ratio(const char **text, const char *separators, tvenc_ratio *value)
{
    tvenc_ratio divisor = {1, 1};
    if (!take_decimal(text, value))
        return false;
    if (**text && strchr(separators, **text)) {
        ++*text;
        if (!take_decimal(text, &divisor))
            return false;
    }
    *value = ratio_over(ratio_of(value->num, value->den), ratio_of(divisor.num, divisor.den));
    return ratio_is_valid(*value);
}

bool read_integer(const char *text, int64_t *value)
{
    const char *digits = text + (*text == '-' || *text == '+');
    bool is_hex = strncasecmp(digits, "0x", 2) == 0;
    digits += is_hex ? 2 : 0;
    if (!*digits || digits[strspn(digits, is_hex ? DIGITS "abcdefABCDEF" : DIGITS)])
        return false;
    errno = 0;
    *value = strtoll(text, NULL, is_hex ? 16 : 10);
    return errno == 0;
}

bool read_number(const char *text, const char *unit, double *value)
{
    return take_signed(&text, value) && (!*text || strcasecmp(text, unit) == 0);
}

bool read_gain(const char *text, double *factor)
{
    if (read_number(text, "x", factor))
        return true;
    if (!read_number(text, "dB", factor) && !read_number(text, " dB", factor))
        return false;
    *factor = pow(10, *factor / 20);
    return true;
}

bool read_pair(const char *text, const char *separators, double pair[2])
{
    return take_signed(&text, &pair[0]) && *text && strchr(separators, *text++) &&
           take_signed(&text, &pair[1]) && !*text;
}

bool read_hertz(const char *text, tvenc_ratio *hertz)
{
    static const char PREFIXES[] = "kKmMgG";
    if (!take_ratio(&text, "/", hertz))
        return false;
    text += text[0] == ' ' && text[1];
    const char *prefix = *text ? strchr(PREFIXES, *text) : NULL;
    for (long i = 0; prefix && i <= (prefix - PREFIXES) / 2; i++)
        *hertz = ratio_times(*hertz, ratio_of(1000, 1));
    text += prefix != NULL;
    bool has_unit =
        !*text || !strcasecmp(text, "Hz") || !strcasecmp(text, "S/s") || !strcasecmp(text, "sps");
    return has_unit && ratio_is_valid(*hertz) && ratio_value(*hertz) >= 1000;
}

bool read_rate(const char *text, struct rate *rate)
{
    const char *rest = text;
    rate->of_subcarrier = take_ratio(&rest, "/", &rate->value) && strcasecmp(rest, "fsc") == 0;
    return rate->of_subcarrier || read_hertz(text, &rate->value);
}

bool rate_in_hertz(struct rate rate, tvenc_ratio subcarrier_hz, tvenc_ratio *hz,
                   struct fault *fault)
{
    if (rate.of_subcarrier && ratio_is_unset(subcarrier_hz))
        return fail_usage(fault, "this raster has no subcarrier, so give the rate in hertz");
    *hz = rate.of_subcarrier ? ratio_times(rate.value, subcarrier_hz) : rate.value;
    return ratio_is_valid(*hz) ||
           fail_usage(fault, "the sample rate has too many digits to be kept exact");
}

bool read_frame_rate(const char *text, tvenc_ratio *hertz)
{
    static const int64_t NOMINAL[] = {24, 30, 48, 60, 120};
    if (!take_ratio(&text, "/", hertz) || *text || ratio_value(*hertz) > 1000 ||
        hertz->num > INT32_MAX || hertz->den > INT32_MAX || ratio_value(*hertz) < 0.001)
        return false;
    for (int i = 0; i < COUNT_OF(NOMINAL); i++) {
        tvenc_ratio exact = ratio_of(NOMINAL[i] * 1000, 1001);
        if (fabs(ratio_value(*hertz) - ratio_value(exact)) < 0.005)
            *hertz = exact;
    }
    return true;
}

bool read_aspect(const char *text, tvenc_ratio *aspect)
{
    return take_ratio(&text, ":/", aspect) && !*text && aspect->den <= 1000000;
}

bool read_time(const char *text, int64_t *ticks)
{
    int64_t whole_seconds = 0;
    int colons = 0;
    tvenc_ratio part;
    for (;; text++, colons++) {
        if (!take_decimal(&text, &part) ||
            ratio_value(part) >= (colons ? 60 : LONGEST_TIME_SECONDS))
            return false;
        if (*text != ':')
            break;
        if (part.den != 1 || colons == 2)
            return false;
        whole_seconds = (whole_seconds + part.num) * 60;
    }
    bool in_milliseconds = !colons && strcasecmp(text, "ms") == 0;
    bool in_seconds = !*text || (!colons && strcasecmp(text, "s") == 0);
    if ((!in_seconds && !in_milliseconds) || whole_seconds >= LONGEST_TIME_SECONDS)
        return false;
    *ticks = whole_seconds * TICKS_PER_SECOND +
             av_rescale(part.num, TICKS_PER_SECOND / (in_milliseconds ? 1000 : 1), part.den);
    return true;
}
