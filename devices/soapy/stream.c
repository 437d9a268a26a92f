/* A sink that writes to an SDR. */
#include <math.h>
#include <stdlib.h>

#include "devices/soapy/library.h"
#include "devices/soapy/sdr.h"
#include "system/process.h"
#include "system/stop.h"

enum { WRITE_TIMEOUT_US = 100000, MAX_NEWS = 64 };
#define STALL_SECONDS 3.0
/* More than any known driver queues. */
#define DRAIN_SECONDS 0.5

struct transmitter {
    struct sink sink;
    SoapySDRDevice *sdr;
    SoapySDRStream *stream;
    size_t sample_bytes, packet_samples;
    double rate_hz;
    bool is_on, gives_no_news, has_sent_all;
    int64_t samples_sent;
    int underflows;
};

static void read_news(struct transmitter *transmitter)
{
    for (int i = 0; i < MAX_NEWS && !transmitter->gives_no_news; i++) {
        size_t mask = 0;
        int flags = 0;
        long long time_ns = 0;
        int news = soapy.readStreamStatus(transmitter->sdr, transmitter->stream, &mask, &flags,
                                          &time_ns, 0);
        transmitter->gives_no_news = news == SOAPY_SDR_NOT_SUPPORTED;
        transmitter->underflows += news == SOAPY_SDR_UNDERFLOW;
        transmitter->has_sent_all |= news == 0 && flags & SOAPY_SDR_END_BURST;
        if (news != SOAPY_SDR_UNDERFLOW)
            return;
    }
}

static bool fail_stopped(int code, struct fault *fault)
{
    const char *why = *soapy.lastError()          ? soapy.lastError()
                      : code == SOAPY_SDR_TIMEOUT ? "it times out"
                                                  : "its stream has failed";
    return fail(fault, "the SDR has stopped taking samples: %s; check its cable", why);
}

static bool send_samples(struct transmitter *transmitter, const char *samples, size_t count,
                         int last_flags, struct fault *fault)
{
    for (double last_taken = now_seconds(); count > 0;) {
        size_t offered = count < transmitter->packet_samples ? count : transmitter->packet_samples;
        int flags = offered == count ? last_flags : 0;
        int taken =
            soapy.writeStream(transmitter->sdr, transmitter->stream, (const void *[]){samples},
                              offered, &flags, 0, WRITE_TIMEOUT_US);
        transmitter->underflows += taken == SOAPY_SDR_UNDERFLOW;
        if (taken > 0) {
            samples += (size_t)taken * transmitter->sample_bytes;
            count -= (size_t)taken;
            transmitter->samples_sent += taken;
            last_taken = now_seconds();
        } else if (stop_requested()) {
            return true;
        } else if ((taken < SOAPY_SDR_TIMEOUT && taken != SOAPY_SDR_UNDERFLOW) ||
                   now_seconds() - last_taken > STALL_SECONDS) {
            return fail_stopped(taken, fault);
        }
    }
    return true;
}

static bool transmit(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    struct transmitter *transmitter = (struct transmitter *)sink;
    if (!transmitter->is_on) {
        transmitter->is_on = true;
        if (!soapy_check(soapy.activateStream(transmitter->sdr, transmitter->stream, 0, 0, 0),
                         "start", fault))
            return false;
    }
    bool is_sent = send_samples(transmitter, samples, bytes / transmitter->sample_bytes, 0, fault);
    read_news(transmitter);
    return is_sent;
}

/* Some drivers send only whole packets, and all drop what is queued when they stop. */
static bool drain(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    struct transmitter *transmitter = (struct transmitter *)sink;
    (void)frame_count;
    if (!transmitter->is_on || stop_requested())
        return true;
    size_t count = transmitter->packet_samples -
                   (size_t)transmitter->samples_sent % transmitter->packet_samples;
    char *zeros = calloc(count, transmitter->sample_bytes);
    bool is_sent = (zeros || fail_memory(fault)) &&
                   send_samples(transmitter, zeros, count, SOAPY_SDR_END_BURST, fault);
    free(zeros);

    int underflows = transmitter->underflows; /* running dry is no fault now */
    double end = now_seconds() +
                 fmin((double)transmitter->samples_sent / transmitter->rate_hz, DRAIN_SECONDS);
    while (is_sent && !transmitter->has_sent_all && !stop_requested() && now_seconds() < end) {
        sleep_seconds(0.01);
        read_news(transmitter);
    }
    transmitter->underflows = underflows;
    return is_sent;
}

static void turn_off(struct sink *sink)
{
    struct transmitter *transmitter = (struct transmitter *)sink;
    if (transmitter->is_on)
        soapy.deactivateStream(transmitter->sdr, transmitter->stream, 0, 0);
    soapy.closeStream(transmitter->sdr, transmitter->stream);
    if (transmitter->underflows)
        warn("the SDR ran dry %d time%s; try a lower rate, or play from a file",
             transmitter->underflows, transmitter->underflows == 1 ? "" : "s");
    free(transmitter);
}

struct sink *sdr_open_stream(SoapySDRDevice *sdr, const char *format, size_t sample_bytes,
                             double rate_hz, struct fault *fault)
{
    static const struct sink_kind TRANSMITTER = {NULL, transmit, drain, turn_off};
    struct transmitter *transmitter = malloc(sizeof *transmitter);
    SoapySDRStream *stream = transmitter || fail_memory(fault)
                                 ? soapy.setupStream(sdr, SOAPY_SDR_TX, format, NULL, 0, NULL)
                                 : NULL;
    if (!stream) {
        soapy_check(-1, "open its stream", fault);
        free(transmitter);
        return NULL;
    }
    size_t packet_samples = soapy.getStreamMTU(sdr, stream);
    *transmitter = (struct transmitter){
        {&TRANSMITTER}, sdr, stream, sample_bytes, packet_samples ? packet_samples : 1024, rate_hz};
    return &transmitter->sink;
}
