#include "devices/fl2k/dongle.h"

#include <osmo-fl2k.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

#include "base/numbers.h"
#include "system/usb.h"

enum { BUFFERS = 6, NEEDED_USBFS_MB = 24, STALL_SECONDS = 10 };

_Static_assert(DONGLE_BUFFER_SAMPLES == FL2K_BUF_LEN, "the library's buffers have changed size");

static struct {
    __typeof__(fl2k_get_device_count) *count;
    __typeof__(fl2k_open) *open;
    __typeof__(fl2k_close) *close;
    __typeof__(fl2k_start_tx) *start;
    __typeof__(fl2k_stop_tx) *stop;
    __typeof__(fl2k_set_sample_rate) *set_rate;
} fl2k;

struct dongle {
    fl2k_dev_t *device;
    uint32_t nominal_hz;
    int most_queued;
    bool used[DACS], started;

    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t changed;
    int64_t given, handed; /* buffers queued; and passed to the library, which reads the latest */
    uint32_t underruns;
    bool closing, lost;
    int8_t planes[BUFFERS][DACS][DONGLE_BUFFER_SAMPLES];
};

/* With nothing to give it waits, and the library replays old buffers and counts them. */
static void feed_library(fl2k_data_info_t *info)
{
    struct dongle *dongle = info->ctx;
    char **planes[DACS] = {&info->r_buf, &info->g_buf, &info->b_buf};
    pthread_mutex_lock(&dongle->lock);
    dongle->lost |= info->device_error != 0;
    if (!dongle->closing && !dongle->lost)
        dongle->underruns = info->underflow_cnt; /* a running total, whatever the header says */
    while (dongle->handed == dongle->given && !dongle->closing && !dongle->lost)
        pthread_cond_wait(&dongle->changed, &dongle->lock);
    dongle->handed += dongle->handed < dongle->given;
    info->sampletype_signed = 1;
    for (int dac = 0; dac < DACS && dongle->handed > 0; dac++)
        *planes[dac] =
            dongle->used[dac] ? (char *)dongle->planes[(dongle->handed - 1) % BUFFERS][dac] : NULL;
    pthread_cond_broadcast(&dongle->changed);
    pthread_mutex_unlock(&dongle->lock);
}

static void check_usbfs_limit(void)
{
    int megabytes = usb_buffer_limit_mb();
    if (megabytes > 0 && megabytes < NEEDED_USBFS_MB)
        warn("usbfs allows only %d MB, and %s", megabytes, USB_BUFFER_ADVICE);
}

static bool load_library(struct fault *fault)
{
    const struct late_symbol symbols[] = {{&fl2k.open, "fl2k_open"},
                                          {&fl2k.close, "fl2k_close"},
                                          {&fl2k.start, "fl2k_start_tx"},
                                          {&fl2k.stop, "fl2k_stop_tx"},
                                          {&fl2k.set_rate, "fl2k_set_sample_rate"}};
    return load_late(&FL2K_LIBRARY, symbols, COUNT_OF(symbols), "play", fault);
}

bool dongle_count(int *count, struct fault *fault)
{
    if (!load_late(&FL2K_LIBRARY, &(struct late_symbol){&fl2k.count, "fl2k_get_device_count"}, 1,
                   "play", fault))
        return false;
    *count = (int)fl2k.count();
    return true;
}

struct dongle *dongle_open(int index, uint32_t nominal_hz, const bool used[DACS], bool is_live,
                           struct fault *fault)
{
    if (!load_library(fault))
        return NULL;
    struct dongle *dongle = calloc(1, sizeof *dongle);
    if (!dongle || pthread_mutex_init(&dongle->lock, NULL) != 0 ||
        pthread_cond_init(&dongle->changed, NULL) != 0) {
        fail_memory(fault);
    } else if (fl2k.open(&dongle->device, (uint32_t)index) < 0 || !dongle->device) {
        fail(fault,
             "FL2000 number %d cannot be opened: check that %s, and that no other program has it",
             index, USB_ACCESS_ADVICE);
    } else {
        dongle->nominal_hz = nominal_hz;
        dongle->most_queued = is_live ? 0 : BUFFERS - 2;
        for (int dac = 0; dac < DACS; dac++)
            dongle->used[dac] = used[dac];
        check_usbfs_limit();
        return dongle;
    }
    free(dongle);
    return NULL;
}

static bool start(struct dongle *dongle, struct fault *fault)
{
    if (dongle->started)
        return true;
    if (fl2k.start(dongle->device, feed_library, dongle, 0) < 0)
        return fail(fault, "the FL2000 does not start; %s", USB_BUFFER_ADVICE);
    dongle->started = true;
    return fl2k.set_rate(dongle->device, dongle->nominal_hz) >= 0 ||
           fail(fault, "the FL2000 refuses its sample rate");
}

/* Starts playing once there is something to wait for. */
static bool wait_for_backlog(struct dongle *dongle, int most, struct fault *fault)
{
    pthread_mutex_lock(&dongle->lock);
    bool must_wait = dongle->given - dongle->handed > most;
    pthread_mutex_unlock(&dongle->lock);
    if (must_wait && !start(dongle, fault))
        return false;

    struct timespec deadline = {time(NULL) + STALL_SECONDS, 0};
    pthread_mutex_lock(&dongle->lock);
    while (dongle->given - dongle->handed > most && !dongle->lost)
        if (pthread_cond_timedwait(&dongle->changed, &dongle->lock, &deadline) != 0)
            dongle->lost = true;
    bool lost = dongle->lost;
    pthread_mutex_unlock(&dongle->lock);
    return !lost || fail(fault, "the FL2000 has stopped taking samples: it was unplugged, or %s",
                         USB_BUFFER_ADVICE);
}

/* The library reads the latest buffer after its callback returns, so that one is not free yet. */
bool dongle_take(struct dongle *dongle, int8_t *planes[DACS], struct fault *fault)
{
    for (int dac = 0; dac < DACS; dac++)
        planes[dac] = dongle->planes[dongle->given % BUFFERS][dac];
    return wait_for_backlog(dongle, dongle->most_queued, fault);
}

void dongle_give(struct dongle *dongle)
{
    pthread_mutex_lock(&dongle->lock);
    dongle->given++;
    pthread_cond_broadcast(&dongle->changed);
    pthread_mutex_unlock(&dongle->lock);
}

bool dongle_drain(struct dongle *dongle, struct fault *fault)
{
    return wait_for_backlog(dongle, 0, fault);
}

void dongle_close(struct dongle *dongle)
{
    if (!dongle)
        return;
    pthread_mutex_lock(&dongle->lock);
    dongle->closing = true;
    pthread_cond_broadcast(&dongle->changed);
    pthread_mutex_unlock(&dongle->lock);
    if (dongle->started)
        fl2k.stop(dongle->device);
    fl2k.close(dongle->device);
    if (dongle->underruns)
        warn("the FL2000 ran dry %u times; try a lower rate, or play from a file",
             dongle->underruns);
    pthread_cond_destroy(&dongle->changed);
    pthread_mutex_destroy(&dongle->lock);
    free(dongle);
}
