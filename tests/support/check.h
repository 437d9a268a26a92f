/* cmocka, and what every test adds to it. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/numbers.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* Names the case that a loop has reached, for the message of a failure. */
void in_case(const char *format, ...) __attribute__((format(printf, 1, 2)));

void check_between(double value, double low, double high, const char *what, const char *file,
                   int line);

#define assert_between(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_near(value, nominal, tolerance)                                                     \
    check_between(value, (nominal) - (tolerance), (nominal) + (tolerance), #value, __FILE__,       \
                  __LINE__)

/* Zeroed, and never NULL. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));

/* The same sequence in every run. Both ends are included. */
int random_int(int low, int high);
double random_double(double low, double high);
void random_bytes(void *bytes, size_t size);

/* Makes a few random changes to `size` bytes, with room for `capacity`. Returns the new size. */
size_t mutate(char *bytes, size_t size, size_t capacity);

double decibels(double ratio);

#endif
