#include "encoder/plan/channels.h"

#include <stdio.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/carriage/carriage.h"
#include "encoder/colour/method.h"
#include "encoder/errors.h"
#include "filters/picture/horizontal.h"

static bool has_own_range(const tvenc_config *config)
{
    return config->range_low_mv != 0 || config->range_high_mv != 0;
}

int plan_sample_bits(const struct plan *plan)
{
    tvenc_sample_type type = plan->config.sample_type;
    int bits = type == TVENC_U8 || type == TVENC_S8 ? 8 : 16;
    return plan->config.dac_bits ? min_int(plan->config.dac_bits, bits) : bits;
}

static void choose_range(struct channel *channel, const tvenc_config *config)
{
    const struct channel_kind *kind = channel->kind;
    bool is_vga = kind->style == STYLE_VGA || kind->style == STYLE_VGA_LOGIC;
    bool is_own = has_own_range(config) && !is_logic(kind);
    double low = is_own ? config->range_low_mv : is_vga ? 0 : -320;
    double span = (is_own ? config->range_high_mv : is_vga ? 700 : 960) - low;
    channel->low_mv = kind->centred ? -span / 2 : low;
    channel->high_mv = channel->low_mv + span;
}

static void adjust_levels(struct levels *levels, const struct channel_kind *kind,
                          const tvenc_config *config)
{
    double gain = unless_zero(config->dac_gain, 1), lift = kind->centred ? 0 : config->pedestal_mv;
    *levels = (struct levels){gain * levels->sync, gain * levels->black + lift,
                              gain * levels->white + lift, gain * levels->burst_peak_to_peak};
}

static bool is_asserted_high(const struct plan *plan, enum sync_role role)
{
    const bool by_role[] = {
        [SYNC_COMPOSITE] = plan->config.csync_positive,
        [SYNC_HORIZONTAL] = plan->raster.hsync_positive,
        [SYNC_VERTICAL] = plan->raster.vsync_positive,
        [SYNC_SECOND_FIELD] = true,
        [SYNC_INPUT_HORIZONTAL] = plan->config.input_hsync_positive,
        [SYNC_INPUT_VERTICAL] = plan->config.input_vsync_positive,
    };
    return by_role[role];
}

static void choose_levels(struct channel *channel, const struct plan *plan)
{
    const struct channel_kind *kind = channel->kind;
    channel->levels =
        kind->style == STYLE_COMPOSITE ? *plan->standard->composite_levels : COMPONENT_LEVELS;
    /* White is the top code, as on a graphics card, so that pixel values come through. */
    bool has_codes = plan->config.sample_type != TVENC_F32;
    if (kind->style == STYLE_VGA && !has_own_range(&plan->config) && has_codes)
        channel->levels.white *= 1 - ldexp(1, -plan_sample_bits(plan));
    if (!is_logic(kind)) {
        adjust_levels(&channel->levels, kind, &plan->config);
        return;
    }
    bool positive = is_asserted_high(plan, kind->sync);
    double rest = positive ? channel->low_mv : channel->high_mv;
    channel->levels = (struct levels){positive ? channel->high_mv : channel->low_mv, rest, rest};
}

static void choose_bandwidths(struct channel *channel, const struct plan *plan)
{
    const struct channel_kind *kind = channel->kind;
    double full_hz = FULL_BANDWIDTH * ratio_value(plan->pixel_clock_hz);
    const struct colour_method *method =
        colour_method_of(kind->style == STYLE_COMPOSITE ? plan->standard->colour : NULL);
    double chroma_hz = unless_zero(method->chroma_hz, is_primary(kind) ? full_hz : full_hz / 2);
    bool shares_wire = channel->subcarrier && kind->component == COMPONENT_LUMA;
    double luma_hz = unless_zero(shares_wire ? method->shared_luma_hz : 0, full_hz);
    channel->luma_bandwidth_hz = unless_zero(plan->config.luma_bandwidth_hz, luma_hz);
    if (shares_wire)
        channel->luma_bandwidth_hz =
            unless_zero(plan->config.composite_bandwidth_hz, channel->luma_bandwidth_hz);
    channel->chroma_bandwidth_hz = unless_zero(plan->config.chroma_bandwidth_hz, chroma_hz);
}

static tvenc_status add_channel(struct plan *plan, const struct signal *signal,
                                const struct channel_kind *kind, tvenc_error *error)
{
    if (kind->style == STYLE_COMPOSITE && !plan->standard->composite_levels)
        return refuse(error, "%s has no composite form, so it cannot be sent as %s",
                      plan->standard->name, signal->name);
    if (plan->channel_count == TVENC_MAX_CHANNELS)
        return refuse(error, "the signals have more than %d channels", TVENC_MAX_CHANNELS);
    bool has_colour = kind->subcarrier && !plan->config.mono && plan->standard->colour;
    if (has_colour)
        plan->colour = plan->standard->colour;

    struct channel *channel = &plan->channels[plan->channel_count++];
    channel->kind = kind;
    channel->subcarrier = has_colour && !(plan->config.composite_is_luma && !kind->centred);
    channel->sync = kind->centred && plan->config.sync_on_y_only ? SYNC_NONE : kind->sync;
    if (!plan->config.no_legalise && plan->config.dac_gain == 0)
        memcpy(channel->legal_mv, kind->legal_mv, sizeof channel->legal_mv);
    choose_range(channel, &plan->config);
    if (carriage_of(signal)->is_pixels_only)
        channel->levels = COMPONENT_LEVELS;
    else
        choose_levels(channel, plan);
    choose_bandwidths(channel, plan);
    return TVENC_OK;
}

static tvenc_channel describe_channel(const struct channel *channel)
{
    const struct channel_kind *kind = channel->kind;
    bool has_levels = !kind->centred;
    return (tvenc_channel){
        .name = kind->name,
        .low_mv = channel->low_mv,
        .high_mv = channel->high_mv,
        .sync_mv = channel->sync != SYNC_NONE ? channel->levels.sync : 0,
        .black_mv = has_levels ? channel->levels.black : 0,
        .white_mv = has_levels ? channel->levels.white : 0,
    };
}

static void add_wires(struct plan *plan, const struct carriage *carriage)
{
    while (!carriage->wires[0] && plan->wire_count < plan->channel_count) {
        plan->wires[plan->wire_count] = describe_channel(&plan->channels[plan->wire_count]);
        plan->wire_count++;
    }
    for (int c = 0; c < COUNT_OF(carriage->wires) && carriage->wires[c]; c++)
        plan->wires[plan->wire_count++] =
            (tvenc_channel){carriage->wires[c], 0 - carriage->swing_mv, carriage->swing_mv};
}

static tvenc_status choose_carriage(struct plan *plan, const struct signal *signal, bool alone,
                                    tvenc_error *error)
{
    const struct carriage *own = carriage_of(signal);
    bool has_another = plan->carriage && plan->carriage->wires[0];
    plan->is_digital = signal->is_digital && (plan->is_digital || !plan->carriage);
    if (own->wires[0] && !alone && (!own->works_in_place || has_another))
        return refuse(error, "%s cannot be in a list of signals", signal->name);
    if (!has_another) {
        plan->carriage = own;
        plan->first_carried = plan->channel_count;
    }
    if (plan->carriage->works_in_place && !plan->is_digital)
        return refuse(error, "dvi can be in a list with vga alone");
    return TVENC_OK;
}

static tvenc_status add_signal(struct plan *plan, const char *name, bool alone, tvenc_error *error)
{
    const struct signal *signal;
    TRY(signal_find(name, &signal, error));
    TRY(choose_carriage(plan, signal, alone, error));
    for (int i = 0; i < signal_channel_count(signal); i++)
        TRY(add_channel(plan, signal, signal->channels[i], error));
    add_wires(plan, carriage_of(signal));

    size_t used = strlen(plan->signal_name);
    snprintf(plan->signal_name + used, sizeof plan->signal_name - used, "%s%s", used ? "," : "",
             signal->name);
    return TVENC_OK;
}

static const char *usual_signal(const struct plan *plan)
{
    return plan->standard->composite_levels ? "cvbs" : plan->raster.is_computer ? "vga" : "ypbpr";
}

static tvenc_status check_type_and_range(const tvenc_config *config, tvenc_error *error)
{
    TRY(check_range(error, "the sample type", config->sample_type, 0, TVENC_F32));
    TRY(check_range(error, "the DAC's bits", config->dac_bits, 0, 16));
    if (!has_own_range(config))
        return TVENC_OK;
    if (config->sample_type == TVENC_F32)
        return refuse(error, "a range is for integer samples; f32 is always in volts");
    TRY(check_range(error, "the range's low end, in mV,", config->range_low_mv, -5000, 1000));
    return check_range(error, "the range's high end, in mV,", config->range_high_mv,
                       fmax(config->range_low_mv + 100, -1000), 5000);
}

static tvenc_status check_signal_settings(struct plan *plan, tvenc_error *error)
{
    tvenc_config *config = &plan->config;
    if (config->sample_type == TVENC_USUAL_TYPE)
        config->sample_type = plan->carriage->usual_type;
    if (plan->carriage->wires[0] && has_own_range(config))
        return refuse(error, "%s has no range of voltages to choose", plan->signal_name);
    if (plan->carriage->wires[0] && config->sinc_correction)
        return refuse(error, "sinc correction is for the DACs of baseband video, not for %s",
                      plan->signal_name);
    if (config->sync_on_y_only && !strstr(plan->signal_name, "ypbpr"))
        return refuse(error, "sync on Y only is for ypbpr, not %s", plan->signal_name);
    return TVENC_OK;
}

tvenc_status plan_channels(struct plan *plan, tvenc_error *error)
{
    TRY(check_type_and_range(&plan->config, error));
    const char *list = plan->config.signal ? plan->config.signal : usual_signal(plan);
    bool alone = !strchr(list, ',');
    do {
        char name[64];
        list += strspn(list, " ");
        size_t length = strcspn(list, ",");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        TRY(add_signal(plan, name, alone, error));
        list += length;
    } while (*list++);
    return check_signal_settings(plan, error);
}
