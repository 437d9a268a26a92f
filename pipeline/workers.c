#include "pipeline/workers.h"

#ifdef _OPENMP
#include <omp.h>
#endif
#include <pthread.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "system/stop.h"

/* Large enough that locking costs nothing, and small enough to stay in cache until written. */
enum { PART_BYTES = 1 << 20, SPARE_PARTS = 4, MAX_DEFAULT_THREADS = 16, CACHE_LINE_BYTES = 64 };
/* A live job has no more than a frame under way. */
enum { LIVE_PARTS = 4 };

struct part {
    struct cue cue;
    int first_line, line_count;
    void *samples;
    size_t bytes;
    bool rendered;
};

struct workers {
    const struct workers_request *request;
    int lines_per_part, part_count;
    size_t part_capacity;
    struct part *parts;           /* a ring */
    char *memory;                 /* of all buffers */
    struct workers_totals totals; /* the writing thread's, but for the atomic `clipped` */

    pthread_mutex_t intake; /* guards the schedule and the next three */
    struct cue cue;
    int64_t next_frame;
    int next_line;

    pthread_mutex_t lock; /* guards all below, and each part's `rendered` */
    pthread_cond_t room;
    int64_t parts_taken, parts_written;
    void **buffers; /* a stack, so that the next to be used is the one that is still in cache */
    int free_buffers;
    bool ended, writing;
    struct fault *fault;
};

int workers_default_threads(void)
{
#ifdef _OPENMP
    return min_int(omp_get_max_threads(), MAX_DEFAULT_THREADS);
#else
    return 1;
#endif
}

/* Ends the intake. With a fault, it ends the writing too. */
static void end(struct workers *workers, const struct fault *fault)
{
    pthread_mutex_lock(&workers->lock);
    workers->ended = true;
    if (fault->kind != FAULT_NONE && workers->fault->kind == FAULT_NONE)
        *workers->fault = *fault;
    pthread_cond_broadcast(&workers->room);
    pthread_mutex_unlock(&workers->lock);
}

static struct part *wait_for_room(struct workers *workers)
{
    pthread_mutex_lock(&workers->lock);
    while (!workers->ended && workers->parts_taken - workers->parts_written == workers->part_count)
        pthread_cond_wait(&workers->room, &workers->lock);
    struct part *part =
        workers->ended ? NULL : &workers->parts[workers->parts_taken++ % workers->part_count];
    if (part)
        part->samples = workers->buffers[--workers->free_buffers];
    pthread_mutex_unlock(&workers->lock);
    return part;
}

static bool cue_next_frame(struct workers *workers, struct fault *fault)
{
    const struct workers_request *request = workers->request;
    return !stop_requested() && workers->next_frame - request->first_frame < request->frame_limit &&
           workers->next_frame <= TVENC_MAX_FRAME_NUMBER &&
           schedule_cue(request->schedule, workers->next_frame++, &workers->cue, fault) == READ_OK;
}

static bool fill_part(struct workers *workers, struct part *part, struct fault *fault)
{
    int lines = workers->request->info->lines;
    if (workers->next_line == 0 && !cue_next_frame(workers, fault))
        return false;
    part->first_line = workers->next_line;
    part->line_count = min_int(workers->lines_per_part, lines - part->first_line);
    workers->next_line = (part->first_line + part->line_count) % lines;
    return cue_copy(&part->cue, &workers->cue) || fail_memory(fault);
}

static struct part *take_part(struct workers *workers, struct fault *fault)
{
    pthread_mutex_lock(&workers->intake);
    struct part *part = wait_for_room(workers);
    if (part && !fill_part(workers, part, fault)) {
        end(workers, fault);
        part = NULL;
    }
    pthread_mutex_unlock(&workers->intake);
    return part;
}

static bool write_part(struct workers *workers, const struct part *part, struct fault *fault)
{
    const struct workers_request *request = workers->request;
    const struct cued_sound *sound = &part->cue.sound;
    if (request->delivery.sound_sink && part->first_line == 0 &&
        !sink_write(request->delivery.sound_sink, sound->stereo,
                    (size_t)sound->count * sizeof *sound->stereo, fault))
        return false;
    if (!sink_write(request->delivery.sink, part->samples, part->bytes, fault))
        return false;
    workers->totals.bytes += (int64_t)part->bytes;
    if (part->first_line + part->line_count == request->info->lines) {
        workers->totals.frames++;
        if (request->delivery.report)
            request->delivery.report(request->delivery.report_context, workers->totals.frames);
    }
    return true;
}

/* If another thread is already writing, it will come to this part. */
static bool deliver(struct workers *workers, struct part *part, struct fault *fault)
{
    bool written = true;
    pthread_mutex_lock(&workers->lock);
    part->rendered = true;
    while (written && !workers->writing && workers->fault->kind == FAULT_NONE) {
        struct part *oldest = &workers->parts[workers->parts_written % workers->part_count];
        if (!oldest->rendered)
            break;
        workers->writing = true;
        pthread_mutex_unlock(&workers->lock);
        written = write_part(workers, oldest, fault);
        pthread_mutex_lock(&workers->lock);
        workers->writing = !written;
        oldest->rendered = false;
        workers->buffers[workers->free_buffers++] = oldest->samples;
        workers->parts_written++;
        pthread_cond_signal(&workers->room);
    }
    pthread_mutex_unlock(&workers->lock);
    return written;
}

static bool render_part(const struct workers *workers, tvenc_encoder *encoder, struct part *part,
                        struct fault *fault)
{
    tvenc_error error;
    tvenc_status status =
        tvenc_render_lines(encoder, &part->cue.frame, part->first_line, part->line_count,
                           part->samples, workers->part_capacity, &part->bytes, &error);
    cue_clear(&part->cue);
    return status == TVENC_OK || fail(fault, "%s", error.message);
}

static void work(struct workers *workers)
{
    struct fault fault = {0};
    tvenc_error error;
    tvenc_encoder *encoder;
    if (check_status(&fault, tvenc_open(&encoder, workers->request->config, &error), &error)) {
        struct part *part;
        do
            part = take_part(workers, &fault);
        while (part && render_part(workers, encoder, part, &fault) &&
               deliver(workers, part, &fault));
#pragma omp atomic
        workers->totals.clipped += tvenc_clipped_count(encoder);
    }
    end(workers, &fault);
    tvenc_close(&encoder);
}

static bool allocate_parts(struct workers *workers)
{
    const tvenc_info *info = workers->request->info;
    size_t line_bytes = info->max_frame_bytes / (size_t)info->lines + info->sample_bytes;
    int parts_per_frame = (int)(info->max_frame_bytes / PART_BYTES) + 1;
    int count = workers->request->threads + SPARE_PARTS;
    if (workers->request->is_live) {
        parts_per_frame = max_int(parts_per_frame, LIVE_PARTS);
        count = min_int(count, parts_per_frame);
    }
    workers->lines_per_part = (info->lines + parts_per_frame - 1) / parts_per_frame;
    workers->part_capacity =
        (line_bytes * (size_t)(workers->lines_per_part + 1) / CACHE_LINE_BYTES + 1) *
        CACHE_LINE_BYTES;

    workers->parts = calloc((size_t)count, sizeof *workers->parts);
    workers->buffers = calloc((size_t)count, sizeof *workers->buffers);
    workers->memory = av_malloc_array((size_t)count, workers->part_capacity);
    if (!workers->parts || !workers->buffers || !workers->memory)
        return false;
    workers->part_count = workers->free_buffers = count;
    for (int i = 0; i < count; i++) {
        workers->buffers[i] = workers->memory + (size_t)i * workers->part_capacity;
        if (!cue_init(&workers->parts[i].cue))
            return false;
    }
    return cue_init(&workers->cue);
}

static void release_parts(struct workers *workers)
{
    for (int i = 0; i < workers->part_count; i++)
        cue_release(&workers->parts[i].cue);
    free(workers->parts);
    free(workers->buffers);
    av_free(workers->memory);
    cue_release(&workers->cue);
}

bool workers_run(const struct workers_request *request, struct workers_totals *totals,
                 struct fault *fault)
{
    struct workers workers = {
        .request = request,
        .intake = PTHREAD_MUTEX_INITIALIZER,
        .next_frame = request->first_frame,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .room = PTHREAD_COND_INITIALIZER,
        .fault = fault,
    };
    if (allocate_parts(&workers) || fail_memory(fault)) {
#pragma omp parallel num_threads(request->threads)
        work(&workers);
    }
    release_parts(&workers);
    *totals = workers.totals;
    return fault->kind == FAULT_NONE;
}
