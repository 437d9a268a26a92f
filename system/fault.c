#include "system/fault.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/numbers.h"
#include "base/spelling.h"
#include "system/process.h"

static void (*warning_handler)(const char *text);

static void record(struct fault *fault, enum fault_kind kind, const char *format, va_list arguments)
{
    if (fault->kind != FAULT_NONE)
        return;
    fault->kind = kind;
    vsnprintf(fault->text, sizeof fault->text, format, arguments);
}

bool fail(struct fault *fault, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(fault, FAULT_FAILED, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_usage(struct fault *fault, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(fault, FAULT_USAGE, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_errno(struct fault *fault, const char *name, const char *doing)
{
    if (errno == EPIPE && fault->kind == FAULT_NONE)
        fault->kind = FAULT_READER_GONE;
    return fail(fault, "%s: cannot %s: %s", name, doing, error_text(errno));
}

const char *fault_cause(const struct fault *fault, const char *name)
{
    size_t length = strlen(name);
    bool has_name = strncmp(fault->text, name, length) == 0 && fault->text[length] == ':';
    return has_name ? fault->text + length + strlen(": ") : fault->text;
}

bool check_status(struct fault *fault, tvenc_status status, const tvenc_error *error)
{
    if (status == TVENC_OK)
        return true;
    return (status == TVENC_INVALID ? fail_usage : fail)(fault, "%s", error->message);
}

bool fail_name(struct fault *fault, const char *kind, const char *name,
               const char *(*name_at)(int index))
{
    char names[sizeof fault->text] = "";
    for (int i = 0; name_at(i); i++) {
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", name_at(i));
    }
    return fail_usage(fault, "unknown %s '%s'%s; choose from %s", kind, name,
                      suggestion_of(nearest_name_among(name, name_at), "").text, names);
}

void warn(const char *format, ...)
{
    struct fault warning = {0};
    va_list arguments;
    va_start(arguments, format);
    record(&warning, FAULT_FAILED, format, arguments);
    va_end(arguments);
    if (warning_handler)
        warning_handler(warning.text);
}

void warn_later(struct warnings *warnings, const char *format, ...)
{
    char text[sizeof warnings->texts[0]];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (int i = 0; i < warnings->count; i++)
        if (strcmp(warnings->texts[i], text) == 0)
            return;
    if (warnings->count < COUNT_OF(warnings->texts))
        memcpy(warnings->texts[warnings->count++], text, sizeof text);
}

void warn_now(struct warnings *warnings, const char *name)
{
    while (warnings->given < warnings->count)
        warn("%s: %s", name, warnings->texts[warnings->given++]);
}

void set_warning_handler(void (*handler)(const char *text))
{
    warning_handler = handler;
}
