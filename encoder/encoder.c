/* The encoder's public functions. */
#include <stdlib.h>

#include "base/ratio.h"
#include "encoder/carriage/carriage.h"
#include "encoder/carriage/packer.h"
#include "encoder/errors.h"
#include "encoder/line/composer.h"
#include "encoder/picture/test_picture.h"
#include "encoder/sound/system.h"

struct tvenc_encoder {
    struct plan plan;
    tvenc_info info;
    struct pool pool;
    struct composer composer;
    void *carrier;
    struct packer packer;
    tvenc_picture test_picture;
};

/* A caller's frame, checked, with its own copy of each field's picture. */
struct accepted_frame {
    tvenc_frame frame;
    tvenc_picture pictures[2];
    tvenc_overlay overlays[2];
    tvenc_line lines[TVENC_MAX_DATA_LINES];
};

const char *tvenc_version(void)
{
    return TVENC_VERSION;
}

static void describe(tvenc_encoder *encoder)
{
    const struct plan *plan = &encoder->plan;
    tvenc_info *info = &encoder->info;
    *info = (tvenc_info){
        .standard = plan->standard->name,
        .signal = plan->signal_name,
        .cpu = plan->kernels->name,
        .rate_hz = ratio_times(plan->rate_hz, ratio_of(plan->oversampling, 1)),
        .modeline = plan->standard == &plan->custom_standard ? &plan->standard->modeline : NULL,
        .progressive = plan->config.progressive,
        .frame_rate_hz = ratio_over(plan->line_rate_hz, ratio_of(plan->raster.lines, 1)),
        .lines = plan->raster.lines,
        .fields = plan->raster.fields,
        .sample_type = plan->config.sample_type,
        .channel_count = plan->wire_count,
        .sample_bytes = encoder->packer.sample_bytes,
        .max_frame_bytes =
            (size_t)tvenc_samples_before(encoder, 1, 0) * encoder->packer.sample_bytes,
        .sequence_frames = 1,
        .mono = plan->config.mono,
        .takes_captions = plan->allocation.line_counts[SERVICE_CAPTIONS],
        .teletext_packets = plan->allocation.line_counts[SERVICE_TELETEXT],
        .first_field_packets = first_field_packets(plan),
        .vps_label = plan->allocation.vps_label,
        .notice = plan->notice[0] ? plan->notice : NULL,
        .width = plan->raster.width,
        .height = plan->raster.height,
        .aspect = plan->raster.aspect,
        .dac_bits = plan->config.dac_bits,
        .sinc_correction = plan->config.sinc_correction,
    };
    for (int c = 0; c < plan->wire_count; c++)
        info->channels[c] = plan->wires[c];
    if (plan->standard->colour)
        info->standard_subcarrier_hz = plan->standard->colour->subcarrier_hz;
    if (encoder->composer.colour->describe)
        encoder->composer.colour->describe(encoder->composer.modulator, info);
    if (plan->carriage->describe)
        plan->carriage->describe(plan, info);
    describe_full_picture(plan, info);
}

static bool open_carriage(tvenc_encoder *encoder)
{
    const struct plan *plan = &encoder->plan;
    if (!plan->carriage->open)
        return true;
    encoder->carrier =
        plan->carriage->open(&encoder->pool, plan, &encoder->composer.channels[0].sync);
    return encoder->carrier;
}

static tvenc_status set_up(tvenc_encoder *encoder, const tvenc_config *config, tvenc_error *error)
{
    TRY(plan_make(&encoder->plan, config, error));
    if (!composer_init(&encoder->composer, &encoder->pool, &encoder->plan) ||
        !open_carriage(encoder) || !packer_init(&encoder->packer, &encoder->pool, &encoder->plan))
        return out_of_memory(error);
    describe(encoder);
    tvenc_test_picture test = encoder->plan.config.test_picture;
    if (test && !test_picture_make(&encoder->test_picture, &encoder->pool, test, &encoder->info))
        return out_of_memory(error);
    return TVENC_OK;
}

tvenc_status tvenc_open(tvenc_encoder **encoder, const tvenc_config *config, tvenc_error *error)
{
    *encoder = calloc(1, sizeof **encoder);
    tvenc_status status = *encoder ? set_up(*encoder, config, error) : out_of_memory(error);
    if (status != TVENC_OK)
        tvenc_close(encoder);
    return status;
}

tvenc_status tvenc_check(const tvenc_config *config, tvenc_error *error)
{
    struct plan plan;
    return plan_make(&plan, config, error);
}

void tvenc_close(tvenc_encoder **encoder)
{
    if (!*encoder)
        return;
    composer_release(&(*encoder)->composer);
    pool_release(&(*encoder)->pool);
    free(*encoder);
    *encoder = NULL;
}

const tvenc_info *tvenc_get_info(const tvenc_encoder *encoder)
{
    return &encoder->info;
}

int64_t tvenc_samples_before(const tvenc_encoder *encoder, int64_t frame, int line)
{
    if (frame < 0 || frame > TVENC_MAX_FRAME_NUMBER || line < 0 ||
        line > encoder->plan.raster.lines)
        return -1;
    return timeline_locate(&encoder->plan, frame, line).first_sample * encoder->plan.oversampling;
}

static tvenc_status accept_overlays(struct accepted_frame *accepted, tvenc_error *error)
{
    const tvenc_overlay **overlays = accepted->frame.overlays;
    for (int field = 0; field < 2; field++) {
        if (!overlays[field])
            continue;
        TRY(overlay_accept(&accepted->overlays[field], overlays[field], error));
        overlays[field] = &accepted->overlays[field];
    }
    return TVENC_OK;
}

static tvenc_status accept_frame(const tvenc_encoder *encoder, struct accepted_frame *accepted,
                                 const tvenc_frame *original, tvenc_error *error)
{
    tvenc_frame *frame = &accepted->frame;
    TRY(copy_sized(frame, sizeof *frame, original, "frame", error));
    TRY(check_range(error, "a frame's number", (double)frame->number, 0, TVENC_MAX_FRAME_NUMBER));

    TRY(services_accept(&encoder->plan, frame, error));
    TRY(caller_lines_accept(accepted->lines, frame, &encoder->plan, encoder->composer.roles,
                            error));
    frame->lines = accepted->lines;
    TRY(sound_accept(&encoder->plan, frame, error));

    const tvenc_picture *given[2] = {frame->pictures[0], frame->pictures[1]};
    if (encoder->plan.config.test_picture)
        given[0] = given[1] = &encoder->test_picture;
    for (int field = 0; field < 2; field++) {
        const tvenc_picture *source = given[field] ? given[field] : given[0];
        if (!source)
            continue;
        tvenc_picture *picture = &accepted->pictures[field];
        TRY(picture_accept(picture, source, error));
        if (!given[field] && picture->field != TVENC_WHOLE)
            picture->field =
                picture->field == TVENC_TOP_FIELD ? TVENC_BOTTOM_FIELD : TVENC_TOP_FIELD;
        frame->pictures[field] = picture;
    }
    return accept_overlays(accepted, error);
}

/* Returns where the next line goes. */
static uint8_t *put_line(tvenc_encoder *encoder, const struct line_role *role,
                         const struct line_time *time, uint8_t *out, const uint8_t *end)
{
    int16_t *const *lines = encoder->composer.lines;
    if (encoder->plan.carriage->carry)
        lines = encoder->plan.carriage->carry(encoder->carrier, lines, role, time);
    int count = time->count * encoder->plan.oversampling;
    packer_pack(&encoder->packer, lines, count, out, (size_t)(end - out));
    return out + (size_t)count * encoder->packer.sample_bytes;
}

static bool render(tvenc_encoder *encoder, const tvenc_frame *frame, int first_line, int end_line,
                   uint8_t *out, size_t bytes)
{
    struct composer *composer = &encoder->composer;
    const uint8_t *end = out + bytes;
    int shown_field = -1;
    const struct carriage *carriage = encoder->plan.carriage;
    if (carriage->start_frame)
        carriage->start_frame(encoder->carrier, frame);

    bool reaches_back = carriage->remember && first_line > 0;
    for (int line = first_line - reaches_back; line < end_line; line++) {
        const struct line_role *role = &composer->roles[line];
        if (role->row != NO_ROW && role->field != shown_field) {
            shown_field = role->field;
            if (!composer_show(composer, frame, shown_field))
                return false;
        }
        struct line_time time = timeline_locate(&encoder->plan, frame->number, line);
        if (!composer_make_line(composer, frame, &time))
            return false;
        if (line < first_line)
            carriage->remember(encoder->carrier, composer->lines, &time);
        else
            out = put_line(encoder, role, &time, out, end);
    }
    return true;
}

tvenc_status tvenc_render_lines(tvenc_encoder *encoder, const tvenc_frame *frame, int first_line,
                                int line_count, void *samples, size_t capacity, size_t *bytes,
                                tvenc_error *error)
{
    struct accepted_frame accepted;
    TRY(accept_frame(encoder, &accepted, frame, error));
    TRY(check_range(error, "the first line", first_line, 0, encoder->info.lines - 1));
    TRY(check_range(error, "the line count", line_count, 1, encoder->info.lines - first_line));

    int64_t number = accepted.frame.number;
    int64_t count = tvenc_samples_before(encoder, number, first_line + line_count) -
                    tvenc_samples_before(encoder, number, first_line);
    size_t needed = (size_t)count * encoder->info.sample_bytes;
    if (!samples || capacity < needed)
        return refuse(error, "the samples need %lld bytes, but there is room for %lld",
                      (long long)needed, samples ? (long long)capacity : 0);
    if (!render(encoder, &accepted.frame, first_line, first_line + line_count, samples, needed))
        return out_of_memory(error);
    if (bytes)
        *bytes = needed;
    return TVENC_OK;
}

tvenc_status tvenc_render_frame(tvenc_encoder *encoder, const tvenc_frame *frame, void *samples,
                                size_t capacity, size_t *bytes, tvenc_error *error)
{
    return tvenc_render_lines(encoder, frame, 0, encoder->info.lines, samples, capacity, bytes,
                              error);
}

uint64_t tvenc_clipped_count(const tvenc_encoder *encoder)
{
    return encoder->packer.clipped_count;
}
