#include "pipeline/workers.h"

#ifdef _OPENMP
#include <omp.h>
#endif
#include <pthread.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "system/stop.h"

/* Large enough that locking costs nothing, and small enough to stay in cache until written. */
enum { PART_BYTES = 1 << 20, SPARE_PARTS = 4, MAX_DEFAULT_THREADS = 16 };

struct part {
    struct cue cue;
    int first_line, line_count;
    void *samples;
    size_t bytes;
    bool rendered;
};

struct pipeline {
    const struct pipeline_request *request;
    int lines_per_part, part_count;
    size_t part_capacity;
    struct part *parts; /* a ring */
    char *memory;       /* of all buffers */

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
    struct pipeline_totals totals;
    struct fault *fault;
};

int pipeline_default_threads(void)
{
#ifdef _OPENMP
    return min_int(omp_get_max_threads(), MAX_DEFAULT_THREADS);
#else
    return 1;
#endif
}

/* Ends the intake. With a fault, it ends the writing too. */
static void end(struct pipeline *pipeline, const struct fault *fault)
{
    pthread_mutex_lock(&pipeline->lock);
    pipeline->ended = true;
    if (fault->kind != FAULT_NONE && pipeline->fault->kind == FAULT_NONE)
        *pipeline->fault = *fault;
    pthread_cond_broadcast(&pipeline->room);
    pthread_mutex_unlock(&pipeline->lock);
}

static struct part *wait_for_room(struct pipeline *pipeline)
{
    pthread_mutex_lock(&pipeline->lock);
    while (!pipeline->ended &&
           pipeline->parts_taken - pipeline->parts_written == pipeline->part_count)
        pthread_cond_wait(&pipeline->room, &pipeline->lock);
    struct part *part =
        pipeline->ended ? NULL : &pipeline->parts[pipeline->parts_taken++ % pipeline->part_count];
    if (part)
        part->samples = pipeline->buffers[--pipeline->free_buffers];
    pthread_mutex_unlock(&pipeline->lock);
    return part;
}

static bool cue_next_frame(struct pipeline *pipeline, struct fault *fault)
{
    const struct pipeline_request *request = pipeline->request;
    return !stop_requested() &&
           pipeline->next_frame - request->first_frame < request->frame_limit &&
           pipeline->next_frame <= TVENC_MAX_FRAME_NUMBER &&
           schedule_cue(request->schedule, pipeline->next_frame++, &pipeline->cue, fault) ==
               READ_OK;
}

static bool fill_part(struct pipeline *pipeline, struct part *part, struct fault *fault)
{
    int lines = pipeline->request->info->lines;
    if (pipeline->next_line == 0 && !cue_next_frame(pipeline, fault))
        return false;
    part->first_line = pipeline->next_line;
    part->line_count = min_int(pipeline->lines_per_part, lines - part->first_line);
    pipeline->next_line = (part->first_line + part->line_count) % lines;
    return cue_copy(&part->cue, &pipeline->cue) || fail_memory(fault);
}

static struct part *take_part(struct pipeline *pipeline, struct fault *fault)
{
    pthread_mutex_lock(&pipeline->intake);
    struct part *part = wait_for_room(pipeline);
    if (part && !fill_part(pipeline, part, fault)) {
        end(pipeline, fault);
        part = NULL;
    }
    pthread_mutex_unlock(&pipeline->intake);
    return part;
}

static bool write_part(struct pipeline *pipeline, const struct part *part, struct fault *fault)
{
    const struct pipeline_request *request = pipeline->request;
    const struct cued_sound *sound = &part->cue.sound;
    if (request->sound_sink && part->first_line == 0 &&
        !sink_write(request->sound_sink, sound->stereo,
                    (size_t)sound->count * sizeof *sound->stereo, fault))
        return false;
    if (!sink_write(request->sink, part->samples, part->bytes, fault))
        return false;
    pipeline->totals.bytes += (int64_t)part->bytes;
    if (part->first_line + part->line_count == request->info->lines) {
        pipeline->totals.frames++;
        if (request->report)
            request->report(request->report_context, pipeline->totals.frames);
    }
    return true;
}

/* If another thread is already writing, it will come to this part. */
static bool deliver(struct pipeline *pipeline, struct part *part, struct fault *fault)
{
    bool written = true;
    pthread_mutex_lock(&pipeline->lock);
    part->rendered = true;
    while (written && !pipeline->writing && pipeline->fault->kind == FAULT_NONE) {
        struct part *oldest = &pipeline->parts[pipeline->parts_written % pipeline->part_count];
        if (!oldest->rendered)
            break;
        pipeline->writing = true;
        pthread_mutex_unlock(&pipeline->lock);
        written = write_part(pipeline, oldest, fault);
        pthread_mutex_lock(&pipeline->lock);
        pipeline->writing = !written;
        oldest->rendered = false;
        pipeline->buffers[pipeline->free_buffers++] = oldest->samples;
        pipeline->parts_written++;
        pthread_cond_signal(&pipeline->room);
    }
    pthread_mutex_unlock(&pipeline->lock);
    return written;
}

static bool render_part(const struct pipeline *pipeline, tvenc_encoder *encoder, struct part *part,
                        struct fault *fault)
{
    tvenc_error error;
    tvenc_status status =
        tvenc_render_lines(encoder, &part->cue.frame, part->first_line, part->line_count,
                           part->samples, pipeline->part_capacity, &part->bytes, &error);
    cue_clear(&part->cue);
    return status == TVENC_OK || fail(fault, "%s", error.message);
}

static void work(struct pipeline *pipeline)
{
    struct fault fault = {0};
    tvenc_error error;
    tvenc_encoder *encoder;
    if (check_status(&fault, tvenc_open(&encoder, pipeline->request->config, &error), &error)) {
        struct part *part;
        do
            part = take_part(pipeline, &fault);
        while (part && render_part(pipeline, encoder, part, &fault) &&
               deliver(pipeline, part, &fault));
#pragma omp atomic
        pipeline->totals.clipped += tvenc_clipped_count(encoder);
    }
    end(pipeline, &fault);
    tvenc_close(&encoder);
}

static bool allocate_parts(struct pipeline *pipeline)
{
    const tvenc_info *info = pipeline->request->info;
    size_t line_bytes = info->max_frame_bytes / (size_t)info->lines + info->sample_bytes;
    int parts_per_frame = (int)(info->max_frame_bytes / PART_BYTES) + 1;
    pipeline->lines_per_part = (info->lines + parts_per_frame - 1) / parts_per_frame;
    pipeline->part_capacity = line_bytes * (size_t)(pipeline->lines_per_part + 1);

    int count = pipeline->request->threads + SPARE_PARTS;
    pipeline->parts = calloc((size_t)count, sizeof *pipeline->parts);
    pipeline->buffers = calloc((size_t)count, sizeof *pipeline->buffers);
    pipeline->memory = calloc((size_t)count, pipeline->part_capacity);
    if (!pipeline->parts || !pipeline->buffers || !pipeline->memory)
        return false;
    pipeline->part_count = pipeline->free_buffers = count;
    for (int i = 0; i < count; i++) {
        pipeline->buffers[i] = pipeline->memory + (size_t)i * pipeline->part_capacity;
        if (!cue_init(&pipeline->parts[i].cue))
            return false;
    }
    return cue_init(&pipeline->cue);
}

static void release_parts(struct pipeline *pipeline)
{
    for (int i = 0; i < pipeline->part_count; i++)
        cue_release(&pipeline->parts[i].cue);
    free(pipeline->parts);
    free(pipeline->buffers);
    free(pipeline->memory);
    cue_release(&pipeline->cue);
}

bool pipeline_run(const struct pipeline_request *request, struct pipeline_totals *totals,
                  struct fault *fault)
{
    struct pipeline pipeline = {
        .request = request,
        .intake = PTHREAD_MUTEX_INITIALIZER,
        .next_frame = request->first_frame,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .room = PTHREAD_COND_INITIALIZER,
        .fault = fault,
    };
    if (allocate_parts(&pipeline) || fail_memory(fault)) {
#pragma omp parallel num_threads(request->threads)
        work(&pipeline);
    }
    release_parts(&pipeline);
    *totals = pipeline.totals;
    return fault->kind == FAULT_NONE;
}
