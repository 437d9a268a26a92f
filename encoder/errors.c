#include "encoder/errors.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/spelling.h"

tvenc_status refuse(tvenc_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (error)
        vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return TVENC_INVALID;
}

tvenc_status out_of_memory(tvenc_error *error)
{
    refuse(error, "out of memory");
    return TVENC_NO_MEMORY;
}

void add_choice(tvenc_error *error, int index, const char *name)
{
    size_t used = error ? strlen(error->message) : 0;
    if (error)
        snprintf(error->message + used, sizeof error->message - used, "%s %s", index ? "," : "",
                 name);
}

tvenc_status refuse_name(tvenc_error *error, const char *kind, const char *name,
                         const char *(*name_at)(int index))
{
    refuse(error, "unknown %s '%.60s'%s; choose from", kind, name,
           suggestion_of(nearest_name_among(name, name_at), "").text);
    for (int i = 0; name_at(i); i++)
        add_choice(error, i, name_at(i));
    return TVENC_INVALID;
}

tvenc_status check_range(tvenc_error *error, const char *what, double value, double low,
                         double high)
{
    if (value >= low && value <= high)
        return TVENC_OK;
    return refuse(error, "%s must be from %.10g to %.10g, not %.10g", what, low, high, value);
}

tvenc_status copy_sized(void *copy, size_t size, const void *original, const char *what,
                        tvenc_error *error)
{
    if (!original)
        return refuse(error, "the %s is NULL", what);
    size_t given;
    memcpy(&given, original, sizeof given);
    if (given < sizeof given)
        return refuse(error, "the %s's size field is not set", what);
    for (size_t i = size; i < given; i++)
        if (((const char *)original)[i])
            return refuse(error, "the %s uses fields from a later libtvenc", what);
    memset(copy, 0, size);
    memcpy(copy, original, given < size ? given : size);
    return TVENC_OK;
}

void fill_sized(void *original, const void *whole, size_t size)
{
    size_t given;
    memcpy(&given, original, sizeof given);
    if (given > sizeof given)
        memcpy((char *)original + sizeof given, (const char *)whole + sizeof given,
               (given < size ? given : size) - sizeof given);
}
