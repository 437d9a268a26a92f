#include "pipeline/lineup.h"

#include <math.h>
#include <pthread.h>

#include "base/ratio.h"
#include "pipeline/mixer.h"
#include "system/stop.h"

struct runner {
    const struct lineup_request *request;
    const struct lineup_channel *channel;
    struct mixer *mixer;
    struct delivery delivery;
    pthread_t thread;
    bool has_thread, has_failed;
    struct fault fault;
};

struct job *lineup_longest_job(const struct lineup_channel *channels, int count)
{
    struct job *longest = NULL;
    double most = -INFINITY;
    for (int i = 0; i < count; i++) {
        struct job *job = channels[i].job;
        double seconds = !job ? -INFINITY
                         : channels[i].only_fills
                             ? -1
                             : (double)job->expected_frames / ratio_value(job->info->frame_rate_hz);
        longest = seconds > most ? job : longest;
        most = fmax(most, seconds);
    }
    return longest;
}

/* At a stop each job ends with a frame of its own, and what lies past the first has gaps. */
static void hold_from_here(struct sink *inlet)
{
    if (!stop_requested())
        mixer_fill_from_here(inlet);
}

static void *run_channel(void *context)
{
    struct runner *runner = context;
    struct job *job = runner->channel->job;
    if (job_run(job, &runner->delivery, &runner->fault))
        job_check_totals(job, &runner->fault);
    runner->has_failed = runner->fault.kind == FAULT_FAILED || runner->fault.kind == FAULT_USAGE;
    if (stop_requested() || (runner->has_failed && !runner->request->forgives))
        mixer_cut(runner->mixer);
    else if (runner->has_failed)
        warn("%s: %s; that channel is off the air", runner->channel->label, runner->fault.text);
    mixer_leave(runner->delivery.sink);
    return NULL;
}

static bool start_runner(struct runner *runner, const struct lineup_request *request,
                         struct mixer *mixer, int index)
{
    const struct lineup_channel *channel = &request->channels[index];
    *runner =
        (struct runner){request, channel, mixer, request->delivery, .has_failed = !channel->job};
    runner->delivery.sink = mixer_inlet(mixer, index);
    runner->delivery.hold_from_here = hold_from_here;
    if (channel->job != lineup_longest_job(request->channels, request->count))
        runner->delivery.report = NULL;
    if (channel->only_fills)
        mixer_fill_from_here(runner->delivery.sink);
    if (!channel->job)
        mixer_leave(runner->delivery.sink);
    else
        runner->has_thread = pthread_create(&runner->thread, NULL, run_channel, runner) == 0;
    return runner->has_thread || !channel->job;
}

static void join_runners(struct runner *runners, const struct lineup_request *request,
                         struct fault *fault)
{
    int failures = 0;
    for (struct runner *runner = runners; runner < runners + request->count; runner++) {
        if (runner->has_thread)
            pthread_join(runner->thread, NULL);
        if (runner->has_failed && !request->forgives)
            fail(fault, "%s: %s", runner->channel->label, runner->fault.text);
        failures += runner->has_failed;
    }
    if (failures == request->count && !stop_requested())
        fail(fault, "every channel of the line-up has failed");
}

bool lineup_run(const struct lineup_request *request, int64_t *samples, struct fault *fault)
{
    struct mixer *mixer = mixer_open(request->count, request->delivery.sink, request->type);
    struct runner *runners = calloc((size_t)request->count, sizeof *runners);
    if ((mixer && runners) || fail_memory(fault)) {
        for (int i = 0; i < request->count; i++)
            if (!start_runner(&runners[i], request, mixer, i)) {
                fail(fault, "cannot start a thread");
                mixer_cut(mixer);
            }
        join_runners(runners, request, fault);
        *samples = mixer_result(mixer, fault);
    }
    free(runners);
    mixer_close(mixer);
    return fault->kind == FAULT_NONE;
}
