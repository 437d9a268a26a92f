/* Reads the numbers that users type: whole, exactly, and the same in every locale.
 * Each function returns false unless all of `text` has the form. */
#ifndef FORMATS_TEXT_VALUES_H
#define FORMATS_TEXT_VALUES_H

#include "encoder/tvenc.h"
#include "system/fault.h"

/* A sample rate in hertz, or in multiples of the subcarrier. */
struct rate {
    tvenc_ratio value;
    bool of_subcarrier;
};

/* 42, -3 or 0x2A */
bool read_integer(const char *text, int64_t *value);

/* -2.5 or 1e3, with `unit` after it or not */
bool read_number(const char *text, const char *unit, double *value);

/* 0.5, 2x, -6dB or +3 dB; as a factor */
bool read_gain(const char *text, double *factor);

/* Two numbers with one of `separators` between them. */
bool read_pair(const char *text, const char *separators, double pair[2]);

/* 27000000, 27e6, 27M, 13.5MHz or 315000000/22; at least 1 kHz */
bool read_hertz(const char *text, tvenc_ratio *hertz);

/* As read_hertz(), or 4fsc. */
bool read_rate(const char *text, struct rate *rate);

/* `subcarrier_hz` is the standard's, or zero if it has none. */
bool rate_in_hertz(struct rate rate, tvenc_ratio subcarrier_hz, tvenc_ratio *hz,
                   struct fault *fault);

/* 25, 30000/1001, or 29.97 and its kin, which stand for the exact rates */
bool read_frame_rate(const char *text, tvenc_ratio *hertz);

/* 4:3, 16/9 or 1.85 */
bool read_aspect(const char *text, tvenc_ratio *aspect);

/* 90, 1.5, 1:30, 01:02:03.5, 2s or 500ms */
bool read_time(const char *text, int64_t *ticks);

#endif
