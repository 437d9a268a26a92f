#include "cli/options/reception_options.h"

#include "cli/options/encoder_options.h"

bool read_reception(const struct settings *settings, struct reception_request *request,
                    struct fault *fault)
{
    if (settings->operand_count != 1)
        return fail_usage(fault, "name one sample file, or - for standard input");
    *request = (struct reception_request){
        .path = settings->operands[0],
        .config = settings->config,
        .modeline = settings->modeline,
        .rate = settings->rate,
        .type = was_given(settings, "type") ? sample_type_at(settings->sample_type) : NULL,
        .has_rf_offset = settings->offset,
        .channel = settings->channel,
        .channel_plan = channel_plan_of(settings),
        .vision_hz = settings->vision_hz,
        .wants_second_language = settings->wants_second_language,
        .first_frame = settings->first_frame,
        .frame_limit = settings->frames,
    };
    request->config.deviation_hz = (double)settings->deviation_hz;
    request->config.range_low_mv = settings->range_mv[0];
    request->config.range_high_mv = settings->range_mv[1];
    return read_offset(settings->offset, &request->config.rf_offset_hz, fault);
}
