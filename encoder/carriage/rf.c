/* Puts composite video on a carrier, beside its sound. */
#include <string.h>

#include "base/numbers.h"
#include "encoder/carriage/carriage.h"
#include "encoder/carriage/rf_filters.h"
#include "encoder/carriage/vision.h"
#include "encoder/errors.h"
#include "filters/rows.h"

static const struct vision_method *const METHODS[] = {
    [VISION_AM] = &vestigial_vision,
    [VISION_FM] = &fm_vision,
};

struct rf {
    const struct plan *plan;
    const struct sync_painter *sync;
    int reach;        /* of the filters, in samples */
    int16_t *video;   /* a line, with `reach` of its neighbours on both sides */
    int16_t *history; /* the end of the line before */
    int16_t *scratch, *lines[2];
    void *vision;
    struct sound sound;
};

static tvenc_status plan_rf(struct plan *plan, tvenc_error *error)
{
    TRY(rf_system_make(&plan->rf, plan->standard, &plan->config, error));
    TRY(METHODS[plan->rf.vision]->plan(plan, error));
    return check_range(error, "the RF level", plan->config.rf_level, 0.001, 1);
}

static tvenc_status check_unused(const struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    const struct {
        bool is_set;
        const char *what;
    } settings[] = {
        {config->rf_system, "an RF system"},
        {config->rf_offset_hz, "an offset"},
        {config->rf_level != 0, "an RF level"},
        {config->no_sound_carrier, "leaving out the sound carrier"},
        {config->no_group_delay, "leaving out the group delay"},
        {config->stereo, "stereo"},
        {config->second_language, "a second language"},
        {config->rf_inverted, "inversion"},
        {config->video_emphasis, "emphasis"},
        {config->deviation_hz != 0, "a deviation"},
        {config->sound_subcarrier_hz, "a sound subcarrier"},
    };
    for (int i = 0; i < COUNT_OF(settings); i++)
        if (settings[i].is_set)
            return refuse(error, "%s is for the signal rf, not %s", settings[i].what,
                          plan->signal_name);
    return TVENC_OK;
}

static void *open_rf(struct pool *pool, const struct plan *plan, const struct sync_painter *sync)
{
    struct rf *rf = pool_array(pool, 1, sizeof *rf);
    if (!rf)
        return NULL;
    *rf = (struct rf){plan, sync, rf_filter_reach(plan)};
    int16_t **rows[] = {&rf->video, &rf->history, &rf->scratch, &rf->lines[0], &rf->lines[1]};
    for (int i = 0; i < COUNT_OF(rows); i++) {
        *rows[i] = pool_row(pool, plan->max_line_samples, 2 * rf->reach + 4 * sync->edge->width);
        if (!*rows[i])
            return NULL;
    }
    rf->vision = METHODS[plan->rf.vision]->open(pool, plan, &rf->sound);
    return rf->vision ? rf : NULL;
}

/* Near 0H a line holds only sync, so that stands in for a neighbour which is not at hand. */
static const int16_t *sync_around(const struct rf *rf, int64_t frame, int line)
{
    int lines = rf->plan->raster.lines;
    struct line_time time = timeline_locate(rf->plan, frame + line / lines, line % lines);
    time.count = rf->reach;
    fill_row(rf->scratch, -rf->reach, rf->reach, 0);
    sync_paint(rf->sync, &time, rf->scratch);
    return rf->scratch;
}

static void copy_reach(const struct rf *rf, int16_t *dst, const int16_t *src)
{
    memcpy(dst, src, (size_t)rf->reach * sizeof *dst);
}

static void start_frame(void *carrier, const tvenc_frame *frame)
{
    const struct rf *rf = carrier;
    copy_reach(rf, rf->history, sync_around(rf, frame->number, 0) - rf->reach);
    sound_start_frame(&rf->sound, frame);
}

static void remember(void *carrier, int16_t *const *lines, const struct line_time *time)
{
    const struct rf *rf = carrier;
    copy_reach(rf, rf->history, lines[0] + time->count - rf->reach);
}

static int16_t *const *modulate(void *carrier, int16_t *const *lines, const struct line_role *role,
                                const struct line_time *time)
{
    struct rf *rf = carrier;
    copy_reach(rf, rf->video - rf->reach, rf->history);
    memcpy(rf->video, lines[0], (size_t)time->count * sizeof *rf->video);
    copy_reach(rf, rf->video + time->count, sync_around(rf, time->frame, time->line + 1));
    remember(rf, lines, time);
    METHODS[rf->plan->rf.vision]->modulate(rf->vision, rf->lines, rf->video, role, time);
    if (rf->plan->rf.is_mirrored) {
        const int16_t *q = rf->lines[1];
        rf->plan->kernels->mix(rf->lines[1], (const int16_t *[]){q, q, q},
                               (const int16_t[3]){-TAP_ONE}, 0, whole_blocks(time->count));
    }
    return rf->lines;
}

static void describe_rf(const struct plan *plan, tvenc_info *info)
{
    const struct rf_system *system = &plan->rf;
    info->rf_system = system->name;
    info->rf_offset_hz = plan->config.rf_offset_hz;
    info->rf_level = plan->config.rf_level;
    info->group_delay = system->group_delay;
    info->stereo = system->stereo ? system->stereo->name : NULL;
    info->second_language = system->has_second_language;
    info->rf_inverted = plan->config.rf_inverted;
    info->video_emphasis = system->video_emphasis;
    info->deviation_hz = system->swing_hz;
    info->sound_subcarrier_hz = system->vision == VISION_FM ? system->sound_hz : 0;
    for (int side = 0; side < 2; side++) {
        info->rf_band_hz[side] =
            system->is_mirrored ? -plan->rf_band_hz[!side] : plan->rf_band_hz[side];
        info->rf_channel_hz[side] =
            system->is_mirrored ? -plan->rf_channel_hz[!side] : plan->rf_channel_hz[side];
    }
}

const struct carriage rf_carriage = {
    .wires = {"I", "Q"},
    .swing_mv = RF_FULL_SCALE_MV,
    .usual_type = TVENC_S16,
    .plan = plan_rf,
    .check_unused = check_unused,
    .describe = describe_rf,
    .open = open_rf,
    .start_frame = start_frame,
    .remember = remember,
    .carry = modulate,
};
