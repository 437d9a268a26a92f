#include "pipeline/monitoring/reception.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/ratio.h"
#include "pipeline/monitoring/guessing.h"
#include "pipeline/monitoring/identification.h"
#include "pipeline/monitoring/tuning_in.h"
#include "system/stop.h"

_Static_assert((int)FEED_BLOCK >= (int)SAMPLES_PER_READ, "a read must fit a feed's block");

/* NULL at the end. */
static const float *next_values(struct reception *reception, int *count)
{
    struct sample_head *head = &reception->head;
    if (head->next < head->count) {
        const float *values = head->values + head->next * reception->feed.channel_count;
        *count = min_int(head->count - head->next, SAMPLES_PER_READ);
        head->next += *count;
        return values;
    }
    return !head->is_all &&
                   sample_file_read(&reception->file, reception->values, count, reception->fault)
               ? reception->values
               : NULL;
}

static int read_feed(struct feed *feed, float *const *channels)
{
    struct reception *reception = (struct reception *)feed;
    const struct sample_type *type = reception->file.description.type;
    /* tvenc's floats saturate too. */
    float lowest = type->type == TVENC_F32 ? -1.2799F : -1,
          highest = type->type == TVENC_F32 ? 1.2799F : 1 - ldexpf(2, -8 * type->bytes);
    int count = 0;
    const float *values = stop_requested() ? NULL : next_values(reception, &count);
    if (!values)
        return 0;
    for (int c = 0; c < feed->channel_count; c++) {
        struct value_scale scale = sample_file_scale(&reception->file, c);
        int clipped = 0;
        for (int i = 0; i < count; i++) {
            float value = values[i * feed->channel_count + c];
            clipped += (value <= lowest) | (value >= highest);
            channels[c][i] = value * (float)scale.gain + (float)scale.offset;
        }
        reception->clipped_count += reception->may_clip[c] ? clipped : 0;
    }
    return count;
}

static bool open_file(struct reception *reception, struct fault *fault)
{
    const struct reception_request *request = &reception->request;
    const char *path = request->path;
    bool is_described =
        request->config.standard && !ratio_is_unset(request->rate.value) && request->type;
    struct sample_description description;
    struct fault damage = {0};
    if (!description_load(&description, path, &damage)) {
        if (!is_described)
            return fail(fault, "%s; -m, -s and -t together overrule it", damage.text);
        warn("%s; going by the options", damage.text);
        description = (struct sample_description){0};
    }
    if (!tune_in_channel(&description, request, fault) ||
        !sample_file_open(&reception->file, path, &description, fault))
        return false;
    reception->declared = reception->file.description;
    return true;
}

int64_t reception_first_sample(const struct reception *reception)
{
    enum { EARLY_LINES = 2 };
    const struct expectation *expected = &reception->receiver.expected;
    double lines = (double)reception->request.first_frame * expected->raster.lines -
                   (expected->rf_system ? 0 : EARLY_LINES);
    return llrint(fmax(lines, 0) * ratio_value(reception->file.description.rate_hz) /
                  ratio_value(expected->line_rate_hz));
}

static bool go_to_frame(struct reception *reception, struct fault *fault)
{
    struct sample_head *head = &reception->head;
    int64_t position = reception_first_sample(reception);
    head->next = (int)clamp_double((double)(position - head->first), 0, head->count);
    return head->next < head->count || sample_file_seek(&reception->file, position, fault);
}

bool reception_start(struct reception *reception, struct fault *fault)
{
    const struct sample_description *file = &reception->file.description;
    reception->feed = (struct feed){file->channel_count, ratio_value(file->rate_hz), read_feed};
    struct tuning_wishes wishes = {(double)file->rf_offset_hz,
                                   file->station_count > 1,
                                   {!file->is_ours, reception->request.wants_second_language}};
    return receiver_init(&reception->receiver, &reception->feed, &wishes) || fail_memory(fault);
}

bool reception_open(struct reception *reception, const struct reception_request *request,
                    struct fault *fault)
{
    *reception = (struct reception){.request = *request, .fault = fault};
    reception->values = malloc(sizeof(float) * SAMPLES_PER_READ * TVENC_MAX_CHANNELS);
    return (reception->values || fail_memory(fault)) && open_file(reception, fault) &&
           reception_guess_standard(reception, fault) && reception_identify(reception, fault) &&
           go_to_frame(reception, fault) && reception_start(reception, fault);
}

void reception_close(struct reception *reception)
{
    receiver_release(&reception->receiver);
    sample_file_close(&reception->file);
    free(reception->head.values);
    free(reception->values);
}

static void warn_of_colour(const struct reception *reception)
{
    const struct receiver *receiver = &reception->receiver;
    if (receiver->wiring.subcarrier != NO_WIRE && !receiver->colour.is_locked)
        warn("%s: has no %s colour at %.2f MHz; check -m, or give --mono", reception->file.path,
             receiver->expected.standard->name,
             ratio_value(receiver->expected.colour->subcarrier_hz) / 1e6);
}

static bool is_at_limit(const struct reception *reception)
{
    int64_t limit = reception->request.frame_limit;
    return limit && reception->receiver.frames_found + reception->frames_missed >= limit;
}

bool reception_ends_without_sync(const struct reception *reception)
{
    return !is_at_limit(reception) && receiver_has_frame_to_spare(&reception->receiver);
}

bool reception_fail_without_frame(const struct reception *reception, const char *why)
{
    return fail(reception->fault, "%s: %s", reception->file.path,
                stop_requested() ? STOPPED_TOO_SOON : why);
}

bool reception_next_frame(struct reception *reception)
{
    struct receiver *receiver = &reception->receiver;
    int64_t first_frame = reception->request.first_frame;
    if (is_at_limit(reception))
        return false;
    if (receiver_next_frame(receiver)) {
        reception->frames_missed += receiver->frames_missed;
        reception->cuts += receiver->has_break && !receiver->frames_missed;
        if (receiver->frames_found == 1)
            warn_of_colour(reception);
        return reception->fault->kind == FAULT_NONE;
    }
    if (receiver->frames_found > 0)
        return false;
    char why[400];
    receiver_explain(receiver, why, sizeof why);
    if (first_frame && receiver->window.first == 0 && receiver->window.ended &&
        receiver->best_result != LOCK_NO_FIELDS)
        return fail(reception->fault, "%s: ends before frame %" PRId64 " is whole",
                    reception->file.path, first_frame);
    return reception_fail_without_frame(reception, why);
}
