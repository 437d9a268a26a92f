#include "pipeline/mixer.h"

#include <libavutil/common.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "formats/samples/sample_codes.h"
#include "formats/samples/sample_description.h"

enum { RING_SAMPLES = 1 << 19, CHUNK_SAMPLES = 1 << 15 };

struct inlet {
    struct sink sink;
    struct mixer *mixer;
    int64_t position;
    enum { PLAYING, FILLING, GONE } state;
};

struct mixer {
    struct sink *sink;
    tvenc_sample_type type;
    int inlet_count;
    int16_t gain;                   /* of each, in 16 bits of fraction; 0 if there is only one */
    float codes[2 * CHUNK_SAMPLES]; /* for the thread that is writing */
    struct fault fault;             /* and so is this */

    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t moved;
    struct inlet inlets[MAX_STATIONS];
    int64_t written, end; /* the second is the latest of those that have ended */
    bool is_writing, is_over;
    /* Sums of whole numbers are exact, so the order in which they come does not matter. */
    int16_t ring[RING_SAMPLES][2];
};

/* What all inlets have added to. Ends the mix if that has been written, and no more is due. */
static int64_t samples_ready(struct mixer *mixer)
{
    int64_t least = INT64_MAX;
    bool has_player = false;
    for (int i = 0; i < mixer->inlet_count; i++) {
        has_player |= mixer->inlets[i].state == PLAYING;
        least = mixer->inlets[i].state == GONE ? least : FFMIN(least, mixer->inlets[i].position);
    }
    mixer->is_over |= !has_player && mixer->written >= mixer->end;
    return mixer->is_over ? 0 : (has_player ? least : FFMIN(least, mixer->end)) - mixer->written;
}

static size_t unbroken(int64_t position, int64_t count)
{
    return (size_t)FFMIN3(count, CHUNK_SAMPLES, RING_SAMPLES - position % RING_SAMPLES);
}

/* Under the lock, which it lets go of meanwhile. If another thread is at it, that one goes on. */
static void write_what_is_ready(struct mixer *mixer)
{
    size_t value_bytes = (size_t)real_sample_type(mixer->type)->bytes;
    for (int64_t ready; !mixer->is_writing && (ready = samples_ready(mixer)) > 0;) {
        size_t count = unbroken(mixer->written, ready);
        int16_t *sums = mixer->ring[mixer->written % RING_SAMPLES];
        mixer->is_writing = true;
        pthread_mutex_unlock(&mixer->lock);
        codes_of_words(mixer->codes, mixer->type, sums, 2 * count);
        memset(sums, 0, count * sizeof *mixer->ring);
        bool is_written =
            sink_write(mixer->sink, mixer->codes, 2 * count * value_bytes, &mixer->fault);
        pthread_mutex_lock(&mixer->lock);
        mixer->is_writing = false;
        mixer->is_over |= !is_written;
        mixer->written += (int64_t)count;
        pthread_cond_broadcast(&mixer->moved);
    }
    if (mixer->is_over)
        pthread_cond_broadcast(&mixer->moved);
}

static void add_share(int16_t *restrict sums, const int16_t *values, int16_t gain, size_t count)
{
    if (gain == 0)
        memcpy(sums, values, count * sizeof *sums);
    else
        for (size_t i = 0; i < count; i++)
            sums[i] = (int16_t)(sums[i] + (values[i] * gain >> 16));
}

static bool add_samples(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    struct inlet *inlet = (struct inlet *)sink;
    struct mixer *mixer = inlet->mixer;
    const int16_t *values = samples;
    pthread_mutex_lock(&mixer->lock);
    for (int64_t left = (int64_t)(bytes / (2 * sizeof *values)); left > 0 && !mixer->is_over;) {
        size_t count =
            unbroken(inlet->position, FFMIN(left, mixer->written + RING_SAMPLES - inlet->position));
        int16_t *sums = mixer->ring[inlet->position % RING_SAMPLES];
        add_share(sums, values, mixer->gain, 2 * count);
        values += 2 * count;
        left -= (int64_t)count;
        inlet->position += (int64_t)count;
        if (count == 0)
            pthread_cond_wait(&mixer->moved, &mixer->lock);
        write_what_is_ready(mixer);
    }
    bool is_over = mixer->is_over;
    pthread_mutex_unlock(&mixer->lock);
    if (is_over && fault->kind == FAULT_NONE)
        fault->kind = FAULT_READER_GONE;
    return !is_over;
}

struct mixer *mixer_open(int inlet_count, struct sink *sink, tvenc_sample_type type)
{
    static const struct sink_kind INLET = {NULL, add_samples};
    struct mixer *mixer = calloc(1, sizeof *mixer);
    if (!mixer)
        return NULL;
    mixer->sink = sink;
    mixer->type = type;
    mixer->inlet_count = inlet_count;
    mixer->gain = (int16_t)(inlet_count > 1 ? (UINT16_MAX - inlet_count) / inlet_count : 0);
    mixer->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    mixer->moved = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    for (int i = 0; i < inlet_count; i++)
        mixer->inlets[i] = (struct inlet){{&INLET}, mixer};
    return mixer;
}

void mixer_close(struct mixer *mixer)
{
    free(mixer);
}

struct sink *mixer_inlet(struct mixer *mixer, int index)
{
    return &mixer->inlets[index].sink;
}

static void end_inlet(struct inlet *inlet, bool fills)
{
    struct mixer *mixer = inlet->mixer;
    pthread_mutex_lock(&mixer->lock);
    if (inlet->state == PLAYING)
        mixer->end = FFMAX(mixer->end, inlet->position);
    inlet->state = fills ? FILLING : GONE;
    write_what_is_ready(mixer);
    pthread_mutex_unlock(&mixer->lock);
}

void mixer_fill_from_here(struct sink *inlet)
{
    end_inlet((struct inlet *)inlet, true);
}

void mixer_leave(struct sink *inlet)
{
    end_inlet((struct inlet *)inlet, false);
}

void mixer_cut(struct mixer *mixer)
{
    pthread_mutex_lock(&mixer->lock);
    mixer->is_over = true;
    pthread_cond_broadcast(&mixer->moved);
    pthread_mutex_unlock(&mixer->lock);
}

int64_t mixer_result(const struct mixer *mixer, struct fault *fault)
{
    if (fault->kind == FAULT_NONE)
        *fault = mixer->fault;
    return mixer->written;
}
