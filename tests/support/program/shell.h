/* Runs the program as a user would, in a scratch folder. */
#ifndef TESTS_SUPPORT_PROGRAM_SHELL_H
#define TESTS_SUPPORT_PROGRAM_SHELL_H

#include "tests/support/figures.h"

/* For cmocka: they make the folder, put tvenc on the PATH and set $SOURCE; and clean up. */
int enter_scratch(void **state);
int leave_scratch(void **state);
#define SHELL_TEST(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

/* Runs a line of bash, with pipefail, and returns its status. */
int shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same, but it must succeed. */
void must(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* What the last command printed. */
const char *printed_errors(void);
const char *printed_output(void);

void check_says(const char *text, const char *part, const char *file, int line);
#define assert_says(part) check_says(printed_errors(), part, __FILE__, __LINE__)
#define assert_prints(part) check_says(printed_output(), part, __FILE__, __LINE__)

/* The line of bash ends with `status`, and says one line that holds `part`. */
void assert_refused(const char *line, int status, const char *part);

/* -1 if it does not exist. */
int64_t file_size(const char *path);

void write_file(const char *path, const void *bytes, size_t size);

#define FFMPEG "ffmpeg -nostdin -v error -y "
/* NTSC frames of one byte a sample at 13.5 MS/s. */
#define SMALL " -s 13.5M -t u8 "
#define SMALL_FRAME_BYTES 450450

/* Runs `tvenc encode ARGUMENTS` to f32 at 13.5 MS/s, and reads the single channel. */
struct wave encode(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The NTSC frames in such a wave. */
int frames_in(struct wave wave);

/* The colour at a place on an NTSC screen, from 0 to 1 each way, in a field counted from 0. */
struct rgb screen_colour(struct wave wave, int field, double across, double down);

/* Begins an ffmpeg command whose picture N is a flat grey that picture_number() reads, modulo 100.
 * Its rate, its length in seconds and any further filters are strings. */
#define COUNTER(rate, seconds, filters)                                                            \
    FFMPEG "-f lavfi -i \"nullsrc=s=64x48:r=" rate ":d=" seconds ",format=yuv420p,"                \
           "geq=lum='20+2*mod(N,100)':cb=128:cr=128" filters "\" "

int picture_number(struct wave wave, int field);

#endif
