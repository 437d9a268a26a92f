#include "system/process.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <stdio.h>
#include <string.h>
#endif

/* Each frame is a fresh allocation, which the C library might otherwise map and unmap. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

char **process_start(char **argv)
{
    keep_freed_memory();
    return argv;
}

double now_seconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void sleep_seconds(double seconds)
{
    if (seconds > 0)
        nanosleep(&(struct timespec){(time_t)seconds, (long)(1e9 * fmod(seconds, 1))}, NULL);
}

int local_minutes_east(void)
{
    struct tm local;
    return localtime_r(&(time_t){time(NULL)}, &local) ? (int)(local.tm_gmtoff / 60) : 0;
}

const char *error_text(int number)
{
    return strerror(number);
}

bool flush_standard_output(void)
{
    return fflush(stdout) == 0 && !ferror(stdout);
}
