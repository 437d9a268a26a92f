#include "pipeline/reception.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/ratio.h"
#include "cli/options/encoder_options.h"
#include "formats/text/modeline_text.h"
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
    const struct settings *settings = reception->settings;
    if (settings->operand_count != 1)
        return fail_usage(fault, "name one sample file, or - for standard input");
    const char *path = settings->operands[0];
    bool is_described = was_given(settings, "standard") && was_given(settings, "rate") &&
                        was_given(settings, "type");
    struct sample_description description;
    struct fault damage = {0};
    if (!description_load(&description, path, &damage)) {
        if (!is_described)
            return fail(fault, "%s; -m, -s and -t together overrule it", damage.text);
        warn("%s; going by the options", damage.text);
        description = (struct sample_description){0};
    }
    return sample_file_open(&reception->file, path, &description, fault);
}

static const char *unless_empty(const char *text)
{
    return *text ? text : NULL;
}

/* The standard and the signal. The rate comes later, since it may be counted in subcarriers. */
static bool choose_signal(const struct reception *reception, struct configuration *chosen,
                          struct fault *fault)
{
    const struct settings *settings = reception->settings;
    const struct sample_description *file = &reception->file.description;
    tvenc_config *config = &chosen->config;
    const char *modeline = settings->modeline || settings->config.standard
                               ? settings->modeline
                               : unless_empty(file->modeline);
    bool is_complex = file->type && file->type->is_complex;
    *config = settings->config;
    config->standard =
        config->standard || modeline ? config->standard : unless_empty(file->standard);
    config->signal = file->is_ours    ? file->signal
                     : config->signal ? config->signal
                     : is_complex     ? "rf"
                                      : NULL;
    config->rf_system = config->rf_system ? config->rf_system : unless_empty(file->rf_system);
    config->aspect = ratio_is_unset(config->aspect) ? file->aspect : config->aspect;
    config->progressive |= file->progressive;
    config->mono |= file->mono;
    config->frame_lines = file->lines == 627 && !modeline ? file->lines : 0;
    config->range_low_mv = settings->range_mv[0];
    config->range_high_mv = settings->range_mv[1];
    config->sample_type = file->type->type;
    config->modeline = modeline ? &chosen->modeline : NULL;
    return !modeline || modeline_read(modeline, &chosen->modeline, fault);
}

static bool changes_plan(const struct settings *settings)
{
    static const char *const OPTIONS[] = {"standard", "modeline", "aspect",   "progressive",
                                          "range",    "type",     "rf-system"};
    for (int i = 0; i < COUNT_OF(OPTIONS); i++)
        if (was_given(settings, OPTIONS[i]))
            return true;
    return false;
}

/* A receiver copes with rates and offsets that the encoder would refuse, so those only refine a
 * plan. */
static bool make_plan(struct reception *reception, struct configuration *chosen,
                      struct fault *fault)
{
    const struct settings *settings = reception->settings;
    struct sample_description *file = &reception->file.description;
    struct plan *plan = &reception->receiver.plan;
    tvenc_error error;
    if (plan_make(plan, &chosen->config, &error) != TVENC_OK)
        return file->is_ours && !changes_plan(settings)
                   ? fail(fault, "%s: its description is damaged: %s", reception->file.path,
                          error.message)
                   : fail_usage(fault, "%s", error.message);
    if (was_given(settings, "rate")) {
        if (!rate_in_hertz(settings->rate, plan->standard, &file->rate_hz, fault))
            return false;
    } else if (!ratio_is_valid(file->rate_hz) && plan_is_dvi(plan)) {
        file->rate_hz = ratio_times(plan->rate_hz, ratio_of(plan->oversampling, 1));
    } else if (!ratio_is_valid(file->rate_hz)) {
        return fail_usage(
            fault,
            "%s: has no SigMF file or header, so give its rate with -s, and its standard with -m",
            reception->file.path);
    }
    double rate_hz = ratio_value(file->rate_hz),
           least_hz = 4 * ratio_value(plan->pixel_clock_hz) / plan->raster.sync_clocks;
    if (rate_hz > TVENC_MAX_RATE_HZ ||
        rate_hz < fmin(least_hz, ratio_value(plan->pixel_clock_hz)) ||
        (plan->rf_system && rate_hz < 4e6))
        return fail(fault, "%s: %s cannot be received at %.10g MS/s; -s gives the true rate",
                    reception->file.path, plan->standard->name, rate_hz / 1e6);
    tvenc_config at_rate = chosen->config;
    at_rate.rate_hz = file->rate_hz;
    return plan_make(plan, &at_rate, NULL) == TVENC_OK ||
           plan_make(plan, &chosen->config, NULL) == TVENC_OK;
}

/* Of a file with one of the signal's channels, as --split writes, which that is; else NO_WIRE. */
static bool match_channels(struct reception *reception, int *only, struct fault *fault)
{
    const struct plan *plan = &reception->receiver.plan;
    struct sample_description *file = &reception->file.description;
    file->channel_count = file->channel_count ? file->channel_count : plan->wire_count;
    *only = NO_WIRE;
    for (int c = plan->wire_count - 1; c >= 0 && file->channel_count == 1 && plan->wire_count > 1 &&
                                       plan->carriage == CARRIED_AS_IS;
         c--)
        *only = strcmp(file->channels[0].name, plan->wires[c].name) == 0 ? c : *only;
    if (file->channel_count != plan->wire_count && *only == NO_WIRE)
        return fail(fault, "%s: has %d channel%s, but %s has %d; --signal names another",
                    reception->file.path, file->channel_count, file->channel_count == 1 ? "" : "s",
                    plan->signal_name, plan->wire_count);
    bool has_range = was_given(reception->settings, "range"),
         is_float = file->type->type == TVENC_F32;
    for (int c = 0; c < file->channel_count; c++) {
        const tvenc_channel *wire = &plan->wires[c + max_int(*only, 0)];
        const struct channel_kind *kind =
            plan->channels[plan->rf_system || plan_is_dvi(plan) ? 0 : c + max_int(*only, 0)].kind;
        if (!file->is_ours || has_range) {
            file->channels[c].low_mv = wire->low_mv;
            file->channels[c].high_mv = wire->high_mv;
        }
        reception->may_clip[c] = !plan_is_dvi(plan) && !is_logic(kind) &&
                                 kind->style != STYLE_VGA && (file->is_ours || !is_float);
    }
    reception->in_true_mv = !plan->rf_system && (file->is_ours || has_range || plan_is_dvi(plan));
    return true;
}

static bool connect_wires(struct reception *reception, int only, struct fault *fault)
{
    const struct sample_description *file = &reception->file.description;
    const char *asked = reception->settings->config.signal;
    bool picks = file->is_ours && asked && strcasecmp(asked, file->signal) != 0;
    struct wiring *wiring = &reception->receiver.wiring;
    *wiring =
        wiring_for(&reception->receiver.plan, only, picks ? form_of_signal(asked) : FORM_NONE);
    if (picks && (!form_of_signal(asked) || wiring->form != form_of_signal(asked)))
        return fail_usage(fault, "%s: holds %s, which has no %s picture", reception->file.path,
                          file->signal, asked);
    if (!wiring->form || wiring->sync == NO_WIRE)
        return fail(fault, "%s: holds %s, which has no %s", reception->file.path,
                    only == NO_WIRE ? reception->receiver.plan.signal_name : file->channels[0].name,
                    wiring->form ? "sync" : "picture");
    return true;
}

static bool go_to_frame(struct reception *reception, struct fault *fault)
{
    enum { EARLY_LINES = 2 };
    const struct plan *plan = &reception->receiver.plan;
    double lines = (double)reception->settings->first_frame * plan->raster.lines -
                   (plan->rf_system ? 0 : EARLY_LINES);
    double position =
        lines * ratio_value(reception->file.description.rate_hz) / ratio_value(plan->line_rate_hz);
    return sample_file_seek(&reception->file, llrint(fmax(position, 0)), fault);
}

bool reception_open(struct reception *reception, const struct settings *settings,
                    struct fault *fault)
{
    *reception = (struct reception){.settings = settings, .fault = fault};
    struct sample_description *file = &reception->file.description;
    if (!open_file(reception, fault))
        return false;
    if (was_given(settings, "type") && !reception->file.sound)
        file->type = sample_type_at(settings->sample_type);
    if (!file->type)
        return fail_usage(
            fault, "%s: has no SigMF file or header, so describe it, as in -m pal -s 16M -t s16",
            reception->file.path);

    struct configuration chosen = {0};
    int only;
    if (!choose_signal(reception, &chosen, fault) || !make_plan(reception, &chosen, fault) ||
        !match_channels(reception, &only, fault) || !connect_wires(reception, only, fault) ||
        !read_offset(settings->offset, &file->rf_offset_hz, fault) ||
        !go_to_frame(reception, fault))
        return false;
    reception->feed = (struct feed){file->channel_count, ratio_value(file->rate_hz), read_feed};
    reception->values = malloc(sizeof(float) * SAMPLES_PER_READ * TVENC_MAX_CHANNELS);
    return (reception->values &&
            receiver_init(&reception->receiver, &reception->feed, (double)file->rf_offset_hz)) ||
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
             receiver->plan.standard->name,
             ratio_value(receiver->plan.colour->subcarrier_hz) / 1e6);
}

bool reception_is_at_limit(const struct reception *reception)
{
    int64_t limit = reception->settings->frames;
    return limit && reception->receiver.frames_found + reception->frames_missed >= limit;
}

bool reception_next_frame(struct reception *reception)
{
    struct receiver *receiver = &reception->receiver;
    const struct settings *settings = reception->settings;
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
    if (settings->first_frame && receiver->window.first == 0 && receiver->window.ended &&
        receiver->best_result != LOCK_NO_FIELDS)
        return fail(reception->fault, "%s: ends before frame %" PRId64 " is whole",
                    reception->file.path, settings->first_frame);
    return fail(reception->fault, "%s: %s", reception->file.path,
                stop_requested() ? "stopped before the first frame" : why);
}
