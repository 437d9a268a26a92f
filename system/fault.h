/* How sources and sinks report trouble: a fault ends the job, a warning does not. */
#ifndef SYSTEM_FAULT_H
#define SYSTEM_FAULT_H

#include <stdbool.h>

#include "encoder/tvenc.h"

enum fault_kind {
    FAULT_NONE,
    FAULT_FAILED,
    FAULT_USAGE,       /* the request itself is wrong */
    FAULT_READER_GONE, /* a pipe was closed, which is nobody's mistake */
};

struct fault {
    enum fault_kind kind;
    char text[5000]; /* one line, with room for a whole path */
};

/* Each records the first fault only, and returns false for the caller to pass on. */
bool fail(struct fault *fault, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool fail_usage(struct fault *fault, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool fail_errno(struct fault *fault, const char *name, const char *doing);

static inline bool fail_memory(struct fault *fault)
{
    fail(fault, "out of memory");
    return false;
}

/* What follows "NAME: " in a fault about that name. */
const char *fault_cause(const struct fault *fault, const char *name);

/* True for TVENC_OK. The library refuses only what the user asked for. */
bool check_status(struct fault *fault, tvenc_status status, const tvenc_error *error);

/* Lists what name_at() returns, from index 0 until NULL. */
bool fail_name(struct fault *fault, const char *kind, const char *name,
               const char *(*name_at)(int index));

void warn(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Warnings whose owner does not know whether the user has had them. Starts zeroed. */
struct warnings {
    int count, given;
    char texts[8][440];
};

/* One that is there already is left out. */
void warn_later(struct warnings *warnings, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Gives those that are new, each after `name`. */
void warn_now(struct warnings *warnings, const char *name);

/* Until this is called, warnings are dropped. */
void set_warning_handler(void (*handler)(const char *text));

#endif
