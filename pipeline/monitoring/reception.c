#include "pipeline/monitoring/reception.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/ratio.h"
#include "pipeline/monitoring/identification.h"
#include "pipeline/monitoring/tuning_in.h"
#include "system/stop.h"

_Static_assert((int)FEED_BLOCK >= (int)SAMPLES_PER_READ, "a read must fit a feed's block");

static int read_feed(struct feed *feed, float *const *channels)
{
    struct reception *reception = (struct reception *)feed;
    const struct sample_type *type = reception->file.description.type;
    /* tvenc's floats saturate too. */
    float lowest = type->type == TVENC_F32 ? -1.2799F : -1,
          highest = type->type == TVENC_F32 ? 1.2799F : 1 - ldexpf(2, -8 * type->bytes);
    int count = 0;
    if (stop_requested() ||
        !sample_file_read(&reception->file, reception->values, &count, reception->fault))
        return 0;
    for (int c = 0; c < feed->channel_count; c++) {
        struct value_scale scale = sample_file_scale(&reception->file, c);
        int clipped = 0;
        for (int i = 0; i < count; i++) {
            float value = reception->values[i * feed->channel_count + c];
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
    return tune_in_channel(&description, request, fault) &&
           sample_file_open(&reception->file, path, &description, fault);
}

static bool go_to_frame(struct reception *reception, struct fault *fault)
{
    enum { EARLY_LINES = 2 };
    const struct expectation *expected = &reception->receiver.expected;
    double lines = (double)reception->request.first_frame * expected->raster.lines -
                   (expected->rf_system ? 0 : EARLY_LINES);
    double position = lines * ratio_value(reception->file.description.rate_hz) /
                      ratio_value(expected->line_rate_hz);
    return sample_file_seek(&reception->file, llrint(fmax(position, 0)), fault);
}

bool reception_open(struct reception *reception, const struct reception_request *request,
                    struct fault *fault)
{
    *reception = (struct reception){.request = *request, .fault = fault};
    const struct sample_description *file = &reception->file.description;
    if (!open_file(reception, fault) || !reception_identify(reception, fault) ||
        !go_to_frame(reception, fault))
        return false;
    reception->feed = (struct feed){file->channel_count, ratio_value(file->rate_hz), read_feed};
    reception->values = malloc(sizeof(float) * SAMPLES_PER_READ * TVENC_MAX_CHANNELS);
    struct tuning_wishes wishes = {(double)file->rf_offset_hz,
                                   file->station_count > 1,
                                   {!file->is_ours, request->wants_second_language}};
    return (reception->values && receiver_init(&reception->receiver, &reception->feed, &wishes)) ||
           fail_memory(fault);
}

void reception_close(struct reception *reception)
{
    receiver_release(&reception->receiver);
    sample_file_close(&reception->file);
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

bool reception_is_at_limit(const struct reception *reception)
{
    int64_t limit = reception->request.frame_limit;
    return limit && reception->receiver.frames_found + reception->frames_missed >= limit;
}

bool reception_next_frame(struct reception *reception)
{
    struct receiver *receiver = &reception->receiver;
    int64_t first_frame = reception->request.first_frame;
    if (reception_is_at_limit(reception))
        return false;
    if (receiver_next_frame(receiver)) {
        reception->frames_missed += receiver->frames_missed;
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
    return fail(reception->fault, "%s: %s", reception->file.path,
                stop_requested() ? "stopped before the first frame" : why);
}
