#include "formats/ffmpeg/log.h"

#include <libavutil/error.h>
#include <libavutil/log.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/input/picture_size.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char first_error[160];

static void listen_to_ffmpeg(void *context, int level, const char *format, va_list arguments)
{
    (void)context;
    if (level > AV_LOG_ERROR)
        return;
    pthread_mutex_lock(&lock);
    if (!first_error[0]) {
        vsnprintf(first_error, sizeof first_error, format, arguments);
        size_t length = strcspn(first_error, "\n");
        first_error[length - (length > 0 && first_error[length - 1] == '.')] = '\0';
    }
    pthread_mutex_unlock(&lock);
}

void ffmpeg_log_reset(void)
{
    av_log_set_callback(listen_to_ffmpeg);
    pthread_mutex_lock(&lock);
    first_error[0] = '\0';
    pthread_mutex_unlock(&lock);
}

/* A decoder that refuses a size tells it to the log alone. */
static bool names_a_size(const char *text, int64_t *width, int64_t *height)
{
    static const char OPENING[] = "Picture size ";
    if (strncmp(text, OPENING, strlen(OPENING)) != 0)
        return false;
    char *rest;
    *width = strtoll(text + strlen(OPENING), &rest, 10);
    *height = *rest == 'x' ? strtoll(rest + 1, NULL, 10) : 0;
    return *width > 0 && *height > 0;
}

bool fail_ffmpeg(struct fault *fault, const char *name, const char *what, int code)
{
    int64_t width, height;
    pthread_mutex_lock(&lock);
    if (names_a_size(first_error, &width, &height))
        fail_picture_size(fault, name, width, height);
    else
        fail(fault, "%s: %s: %s", name, what, first_error[0] ? first_error : av_err2str(code));
    pthread_mutex_unlock(&lock);
    return false;
}
