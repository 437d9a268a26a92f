/* Small numeric helpers that every layer uses. */
#ifndef BASE_NUMBERS_H
#define BASE_NUMBERS_H

#include <math.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define PI 3.14159265358979323846

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return min_int(max_int(value, low), high);
}

static inline double clamp_double(double value, double low, double high)
{
    return value > low ? value < high ? value : high : low;
}

/* From 0 at x = 0 to 1 at x = 1, smoothly. */
static inline double fade_in(double x)
{
    return 0.5 - 0.5 * cos(PI * clamp_double(x, 0, 1));
}

static inline double unless_zero(double value, double otherwise)
{
    return value != 0 ? value : otherwise;
}

static inline int floor_int(double value)
{
    return (int)floor(value);
}

static inline int ceil_int(double value)
{
    return (int)ceil(value);
}

static inline int round_int(double value)
{
    return (int)lrint(value);
}

static inline int16_t saturate16(int value)
{
    return (int16_t)clamp_int(value, INT16_MIN, INT16_MAX);
}

/* Of a sample of sound whose full scale is 1. What is not a number is the lowest code. */
static inline int16_t sound_code(float value)
{
    return (int16_t)round_int(clamp_double(value * 32768.0, INT16_MIN, INT16_MAX));
}

/* `value` in fixed point with `bits` of fraction. Never -32768, whose square overflows. */
static inline int16_t to_fixed(double value, int bits)
{
    return (int16_t)clamp_int(round_int(value * (1 << bits)), -INT16_MAX, INT16_MAX);
}

/* Seven bits, and an eighth that makes the count of ones odd. */
static inline uint8_t with_parity(int character)
{
    return (uint8_t)((character & 0x7F) | !__builtin_parity(character & 0x7F) << 7);
}

#endif
