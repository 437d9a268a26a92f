/* What the program says on standard error. Control characters in names are shown as escapes. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include <jansson.h>
#include <stdio.h>

#include "system/fault.h"

void say(const char *format, ...) __attribute__((format(printf, 1, 2)));
void say_warning(const char *text);

/* Shows a line that the next status or message replaces. "" clears it. */
void show_status(const char *text);

/* Takes over `json`, which may be NULL for want of memory. */
bool print_json(json_t *json, FILE *stream, struct fault *fault);

struct short_text {
    char text[48];
};

/* Such as "54.1 MB", "1:02:03" and "0.50 s", and "27 MS/s". */
struct short_text size_text(double bytes);
struct short_text time_text(double seconds);
struct short_text rate_text(tvenc_ratio hertz);

#endif
