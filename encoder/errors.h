/* Checking what a caller gives, and wording the library's refusals. */
#ifndef ENCODER_ERRORS_H
#define ENCODER_ERRORS_H

#include "encoder/tvenc.h"

/* Each fills in `error`, if there is one, and returns the status to pass on. */
tvenc_status refuse(tvenc_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
tvenc_status out_of_memory(tvenc_error *error);

/* Adds a name to the list that ends a message. */
void add_choice(tvenc_error *error, int index, const char *name);

/* Lists what name_at() returns, from index 0 until NULL. */
tvenc_status refuse_name(tvenc_error *error, const char *kind, const char *name,
                         const char *(*name_at)(int index));

tvenc_status check_range(tvenc_error *error, const char *what, double value, double low,
                         double high);

/* Copies a caller's structure, which starts with its size, and zeroes the fields that it lacks. */
tvenc_status copy_sized(void *copy, size_t size, const void *original, const char *what,
                        tvenc_error *error);

/* The reverse: fills in as much of a caller's structure as it has, and keeps its size. */
void fill_sized(void *original, const void *whole, size_t size);

/* Returns from the calling function if a step fails. */
#define TRY(step)                                                                                  \
    do {                                                                                           \
        tvenc_status step_status = (step);                                                         \
        if (step_status != TVENC_OK)                                                               \
            return step_status;                                                                    \
    } while (0)

#endif
