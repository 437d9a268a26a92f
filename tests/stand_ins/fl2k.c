/* Stands in for libosmo-fl2k, with its traps: buffers are read some time after the callback
 * returns, the underflow count is a running total, and what is still queued at the stop is never
 * played. What it plays goes to the files red, green and blue. $FL2K_FAULT names something to go
 * wrong. */
#include <osmo-fl2k.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { QUEUED = 6 };

struct fl2k_dev {
    fl2k_tx_cb_t callback;
    void *context;
    pthread_t thread;
    atomic_bool running;
    bool started;
    char queue[QUEUED][3][FL2K_BUF_LEN];
};

static bool has_fault(const char *name)
{
    const char *fault = getenv("FL2K_FAULT");
    return fault && strcmp(fault, name) == 0;
}

static void append(const char *name, const void *bytes, size_t size)
{
    FILE *file = fopen(name, "ab");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0)
        abort();
}

static void *stream(void *context)
{
    static const char *const NAMES[] = {"red", "green", "blue"};
    struct fl2k_dev *device = context;
    for (int turn = 0; device->running; turn++) {
        fl2k_data_info_t info = {device->context, has_fault("underflow") && turn > 2 ? 3 : 0,
                                 FL2K_BUF_LEN};
        info.device_error = has_fault("unplugged") && turn == 3;
        device->callback(&info);
        if (info.device_error || !device->running || !info.sampletype_signed)
            break;
        usleep(5000);
        const char *planes[] = {info.r_buf, info.g_buf, info.b_buf};
        for (int dac = 0; dac < 3; dac++) {
            if (planes[dac] && turn >= QUEUED)
                append(NAMES[dac], device->queue[turn % QUEUED][dac], FL2K_BUF_LEN);
            if (planes[dac])
                memcpy(device->queue[turn % QUEUED][dac], planes[dac], FL2K_BUF_LEN);
        }
    }
    return NULL;
}

uint32_t fl2k_get_device_count(void)
{
    return 1;
}

int fl2k_open(fl2k_dev_t **dev, uint32_t index)
{
    *dev = index == 0 ? calloc(1, sizeof **dev) : NULL;
    return *dev ? 0 : -1;
}

int fl2k_start_tx(fl2k_dev_t *dev, fl2k_tx_cb_t cb, void *ctx, uint32_t buf_num)
{
    dev->callback = cb;
    dev->context = ctx;
    dev->running = true;
    dev->started =
        buf_num == 0 && !has_fault("usbfs") && pthread_create(&dev->thread, NULL, stream, dev) == 0;
    return dev->started ? 0 : FL2K_ERROR_NO_MEM;
}

int fl2k_set_sample_rate(fl2k_dev_t *dev, uint32_t target_freq)
{
    char text[16];
    append("rate", text, (size_t)snprintf(text, sizeof text, "%u\n", target_freq));
    return dev->started ? 0 : -1;
}

int fl2k_stop_tx(fl2k_dev_t *dev)
{
    dev->running = false;
    return 0;
}

int fl2k_close(fl2k_dev_t *dev)
{
    if (dev->started)
        pthread_join(dev->thread, NULL);
    free(dev);
    return 0;
}
