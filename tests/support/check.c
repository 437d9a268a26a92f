#include "tests/support/check.h"

static char current_case[512];

void in_case(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void check_between(double value, double low, double high, const char *what, const char *file,
                   int line)
{
    if (value >= low && value <= high)
        return;
    print_error("%s: %s is %.10g, not from %.10g to %.10g\n", current_case, what, value, low, high);
    _fail(file, line);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        abort();
    return memory;
}

static uint32_t random_word(void)
{
    static uint64_t state = 2024;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 32);
}

int random_int(int low, int high)
{
    return (int)(low + random_word() % ((int64_t)high - low + 1));
}

double random_double(double low, double high)
{
    return low + (high - low) * random_word() / UINT32_MAX;
}

void random_bytes(void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)bytes)[i] = (uint8_t)random_word();
}

double decibels(double ratio)
{
    return 20 * log10(ratio);
}

size_t mutate(char *bytes, size_t size, size_t capacity)
{
    for (int changes = random_int(1, 6); changes > 0 && size > 0; changes--) {
        size_t at = (size_t)random_int(0, (int)size - 1);
        size_t length = (size_t)random_int(1, min_int((int)(size - at), 60));
        switch (random_int(0, 3)) {
        case 0:
            bytes[at] = (char)random_int(0, 255);
            break;
        case 1:
            bytes[at] = bytes[random_int(0, (int)size - 1)];
            break;
        case 2:
            memmove(bytes + at, bytes + at + length, size - at - length);
            size -= length;
            break;
        default:
            length = size + length <= capacity ? length : 0;
            memmove(bytes + at + length, bytes + at, size - at);
            size += length;
        }
    }
    return size;
}
