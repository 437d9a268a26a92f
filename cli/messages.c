#include "cli/messages.h"

#include <pthread.h>
#include <stdarg.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "system/terminal.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* of the line that the cursor is in */

static void replace_status(const char *text)
{
    static bool is_shown;
    if (is_shown || *text)
        terminal_rewrite_line(text);
    is_shown = *text;
}

void show_status(const char *text)
{
    pthread_mutex_lock(&lock);
    replace_status(text);
    pthread_mutex_unlock(&lock);
}

void say(const char *format, ...)
{
    char text[8192], line[4 * sizeof text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    size_t length = 0;
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
        if (*byte < ' ' || *byte == 0x7F)
            length += (size_t)snprintf(line + length, sizeof line - length, "\\x%02x", *byte);
        else
            line[length++] = (char)*byte;
    }
    pthread_mutex_lock(&lock);
    replace_status("");
    fprintf(stderr, "%.*s\n", (int)length, line);
    fflush(stderr);
    pthread_mutex_unlock(&lock);
}

void say_warning(const char *text)
{
    say("tvenc: warning: %s", text);
}

bool print_json(json_t *json, FILE *stream, struct fault *fault)
{
    if (!json)
        return fail_memory(fault);
    bool printed = json_dumpf(json, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(15)) == 0 &&
                   fputc('\n', stream) != EOF;
    json_decref(json);
    return printed || fail_errno(fault, "standard output", "write");
}

struct short_text size_text(double bytes)
{
    static const char *const UNITS[] = {"kB", "MB", "GB", "TB", "PB"};
    int unit = 0;
    for (bytes /= 1000; bytes >= 999.5 && unit + 1 < COUNT_OF(UNITS); unit++)
        bytes /= 1000;
    struct short_text result;
    snprintf(result.text, sizeof result.text, "%.3g %s", bytes, UNITS[unit]);
    return result;
}

struct short_text time_text(double seconds)
{
    struct short_text result;
    long whole = lround(seconds);
    if (seconds < 59.5)
        snprintf(result.text, sizeof result.text, "%.2f s", seconds);
    else if (whole < 3600)
        snprintf(result.text, sizeof result.text, "%ld:%02ld", whole / 60, whole % 60);
    else
        snprintf(result.text, sizeof result.text, "%ld:%02ld:%02ld", whole / 3600, whole / 60 % 60,
                 whole % 60);
    return result;
}

struct short_text rate_text(tvenc_ratio hertz)
{
    struct short_text result;
    snprintf(result.text, sizeof result.text, "%.9g MS/s", ratio_value(hertz) / 1e6);
    return result;
}
