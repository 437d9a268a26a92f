#include "pipeline/monitoring/guessing.h"

#include <stdlib.h>

#include "base/ratio.h"
#include "pipeline/monitoring/identification.h"
#include "system/stop.h"

#define SHORTEST_FRAME_SHARE 0.49 /* of the usual standard's */
#define HEAD_SECONDS 0.125
#define SECONDS_TO_FIND_SYNC 5
#define MAX_HEAD_VALUES 16e6

/* A later standard must be this much better. One that is as good as the second is taken at once. */
#define MARGIN 0.05
#define CERTAIN 1.4
#define LOST_SYNC 0.09

struct guess {
    const char *standard;
    bool progressive;
    double merit; /* 0 if no frame was found */
    bool has_lines;
    char why[400];
};

static double merit_of(struct receiver *receiver)
{
    enum { FRAMES = 3, PULSES_PER_SLIP = 30 };
    double sum = 0, lines = receiver->expected.raster.lines;
    while (receiver->frames_found < FRAMES && receiver_next_frame(receiver)) {
        double wrong = receiver->lock.wrong_pulses +
                       PULSES_PER_SLIP * (fabs(receiver->slip) > receiver->lock.period / 4),
               pace_error = fabs(receiver->lock.period / receiver->sync.timing.line - 1);
        sum += fmax(1 - 3 * wrong / lines - 15 * pace_error, 0.1) +
               fmax(receiver->colour.steadiness, 0) / 2;
    }
    if (receiver->frames_found < FRAMES && receiver_has_frame_to_spare(receiver))
        sum -= LOST_SYNC;
    return receiver->frames_found ? sum / (double)receiver->frames_found : 0;
}

/* On a copy of the reception, which has nothing to read but the head. */
static struct guess try_standard(const struct reception *reception, const char *standard,
                                 bool progressive)
{
    struct reception trial = *reception;
    struct receiver *receiver = &trial.receiver;
    struct guess guess = {standard, progressive};
    struct fault unfit = {0};
    trial.request.config.standard = standard;
    trial.request.config.progressive = progressive;
    trial.head.is_all = true;
    if (reception_identify(&trial, &unfit) && reception_start(&trial, &unfit)) {
        guess.merit = merit_of(receiver);
        guess.has_lines = guess.merit > 0 || sync_usual_spacing(&receiver->sync) > 0;
        receiver_explain(receiver, guess.why, sizeof guess.why);
    }
    receiver_release(receiver);
    return guess;
}

/* A receiver goes by the size of sync, so it cannot tell ntsc-j from ntsc. */
static bool differs_only_in_levels(const struct standard *a, const struct standard *b)
{
    return a != b && a->raster == b->raster && a->colour == b->colour;
}

static struct guess best_guess(const struct reception *reception, struct guess best)
{
    for (int i = 1; standard_at(i / 2) && best.merit < CERTAIN; i++) {
        const struct standard *standard = standard_at(i / 2);
        bool progressive = i % 2;
        if (!standard->composite_levels || differs_only_in_levels(standard, standard_at(0)) ||
            progressive < reception->request.config.progressive)
            continue;
        struct guess guess = try_standard(reception, standard->name, progressive);
        if (guess.merit > best.merit + MARGIN)
            best = guess;
    }
    return best;
}

static bool fill_head(struct reception *reception, int capacity, struct fault *fault)
{
    struct sample_head *head = &reception->head;
    int channels = reception->file.description.channel_count, count = 1;
    head->first = reception->file.position;
    for (head->count = 0; head->count < capacity && count > 0; head->count += count)
        if (!sample_file_read(&reception->file, head->values + head->count * channels, &count,
                              fault))
            return false;
    return true;
}

/* Noise is passed over, from here to some time after sample `sought`. The file has been identified
 * as of the usual standard. */
static bool find_lines(struct reception *reception, int64_t sought, struct guess *guess,
                       struct fault *fault)
{
    const struct sample_description *layout = &reception->file.description;
    double rate_hz = ratio_value(layout->rate_hz);
    int capacity = ceil_int(fmin(HEAD_SECONDS * rate_hz, MAX_HEAD_VALUES / layout->channel_count));
    reception->head.values = malloc(sizeof(float) * (size_t)(capacity + SAMPLES_PER_READ) *
                                    (size_t)layout->channel_count);
    if (!reception->head.values)
        return fail_memory(fault);
    double end = (double)sought + SECONDS_TO_FIND_SYNC * rate_hz;
    for (int tries = 0; (double)reception->file.position < end && !stop_requested(); tries++) {
        if (!fill_head(reception, capacity, fault))
            return false;
        struct guess latest =
            try_standard(reception, standard_at(0)->name, reception->request.config.progressive);
        bool is_last = reception->head.count < capacity;
        if (tries == 0 || latest.has_lines)
            *guess = latest;
        if (latest.has_lines || (is_last && tries == 0))
            return true;
        if (is_last)
            break;
    }
    return reception_fail_without_frame(reception, guess->why);
}

bool reception_guess_standard(struct reception *reception, struct fault *fault)
{
    struct reception_request *request = &reception->request;
    if (request->config.standard || request->modeline || reception->declared.is_ours ||
        *reception->declared.standard)
        return true;
    struct guess guess = {0};
    if (!reception_identify(reception, fault))
        return false;
    /* A pipe cannot go back, and the frame that is sought may be one of 240p. */
    int64_t sought = reception_first_sample(reception),
            earliest = request->config.progressive
                           ? sought
                           : (int64_t)(SHORTEST_FRAME_SHARE * (double)sought);
    if (!sample_file_seek(&reception->file, earliest, fault) ||
        !find_lines(reception, sought, &guess, fault))
        return false;
    guess = guess.has_lines ? best_guess(reception, guess) : guess;
    request->config.standard = guess.standard;
    request->config.progressive = guess.progressive;
    return true;
}
