#include "pipeline/job.h"

#include <inttypes.h>

#include "base/ratio.h"
#include "formats/subtitles/subtitle_file.h"
#include "system/stop.h"

static int64_t frame_limit(const struct job_request *request, const tvenc_info *info)
{
    if (request->duration_ticks)
        return FFMAX(count_in(request->duration_ticks, info->frame_rate_hz), 1);
    return request->frames ? request->frames : FOREVER;
}

static int64_t expected_frames(const struct job *job)
{
    int64_t whole_run = schedule_expected_frames(&job->schedule);
    if (whole_run == UNKNOWN_FRAMES)
        return job->frame_limit < FOREVER ? job->frame_limit : UNKNOWN_FRAMES;
    if (whole_run < FOREVER)
        whole_run = FFMAX(whole_run - job->request.first_frame, 0);
    return FFMIN(whole_run, job->frame_limit);
}

static bool open_sound(struct job *job, struct fault *fault)
{
    const struct job_request *request = &job->request;
    if (!job_has_sound(request))
        return true;
    job->playlist.options.soundtrack = &job->sound.track;
    return sound_feed_open(&job->sound, &request->sound, request->encoder, request->start_ticks,
                           fault);
}

/* Whole colour sequences; and whole samples too, if that takes no more than a few seconds. */
static void make_loop(struct job *job)
{
    enum { MAX_LOOP_FRAMES = 250 };
    const tvenc_info *info = job->info;
    int frames = info->sequence_frames;
    if (frames > MAX_LOOP_FRAMES) {
        warn(
            "the subcarrier of %s repeats only after %d frames, so its phase jumps each time round",
            info->standard, frames);
        frames = 2;
    }
    int64_t sequences =
        ratio_times(ratio_over(info->rate_hz, info->frame_rate_hz), ratio_of(frames, 1)).den;
    if (sequences == 0 || sequences > MAX_LOOP_FRAMES / frames) {
        warn("at this rate a loop is not a whole number of samples, so it slips by less than one "
             "each time round");
        sequences = 1;
    }
    int multiple = job->schedule.frame_multiple = (int)sequences * frames;
    if (job->frame_limit < FOREVER)
        job->frame_limit = (job->frame_limit + multiple - 1) / multiple * multiple;
}

static struct playlist_request playlist_of(const struct job *job)
{
    const struct job_request *request = &job->request;
    struct source_options options = request->sources;
    options.screen = job->info;
    options.threads = request->threads ? request->threads : workers_default_threads();
    if (ratio_is_unset(options.raw_rate_hz))
        options.raw_rate_hz = job->info->frame_rate_hz;
    bool has_subtitle_file = request->subtitles && wish_names_file(request->subtitles);
    options.wishes.tracks[TRACK_SUBTITLES] = has_subtitle_file ? NO_TRACK : request->subtitles;
    return (struct playlist_request){
        .names = request->inputs,
        .count = request->input_count,
        .repeat = request->repeat,
        .shuffles = request->shuffles,
        .forgives = request->forgives,
        .seed = request->seed,
        .still_ticks = request->hold_ticks ? request->hold_ticks : TICKS_PER_SECOND,
        .hold_last_still =
            !request->hold_ticks && (request->is_endless || job->frame_limit < FOREVER),
        .subtitle_file = has_subtitle_file ? request->subtitles : NULL,
        .options = options,
    };
}

bool job_open(struct job *job, const struct job_request *request, struct fault *fault)
{
    *job = (struct job){*request, tvenc_get_info(request->encoder)};
    job->frame_limit = frame_limit(request, job->info);
    job->playlist = playlist_of(job);
    if (job->info->notice)
        warn("%s", job->info->notice);
    if (!open_sound(job, fault) ||
        !job_data_open(&job->data, &request->data, request->start_ticks, &job->playlist.options,
                       fault) ||
        !overlays_open(&job->overlays, job->info, request->logo, fault) ||
        !schedule_open(&job->schedule, &job->playlist, request->start_ticks, request->first_frame,
                       fault))
        return false;
    job->schedule.sound = job_has_sound(request) ? &job->sound : NULL;
    job->schedule.overlays = &job->overlays;
    job->schedule.captions = &job->data.captions;
    job->schedule.teletext = job->data.teletext;
    if (request->loops)
        make_loop(job);
    job->expected_frames = expected_frames(job);
    return true;
}

void job_close(struct job *job)
{
    schedule_close(&job->schedule);
    overlays_close(&job->overlays);
    sound_feed_close(&job->sound);
    job_data_close(&job->data);
}

/* A part of a split job may well have none. */
static void warn_of_unshown_text(const struct job *job)
{
    if (job->totals.frames == 0 || job->request.first_frame > 0)
        return;
    job_data_warn_of_unsent(&job->data, &job->request.data);
    if (job->playlist.subtitle_file && !job->overlays.has_drawn_subtitles)
        warn("--subtitles %s: no subtitle falls within the output", job->playlist.subtitle_file);
}

static void warn_of_unheard_language(const struct job *job)
{
    const struct input_list *list = &job->schedule.playlist.list;
    bool is_heard = !job->request.sources.wishes.second_sound;
    for (int i = 0; i < list->count; i++)
        is_heard |= list->inputs[i].tracks.second_sound.number != 0;
    if (!is_heard)
        warn("--second-sound %s: no input has that track, so the second language is silent",
             job->request.sources.wishes.second_sound);
}

static bool hold(struct job *job, struct workers_request request, struct fault *fault)
{
    if (!request.delivery.hold_from_here || job->totals.frames == 0)
        return true;
    request.delivery.hold_from_here(request.delivery.sink);
    schedule_hold(&job->schedule);
    request.first_frame += job->totals.frames;
    request.frame_limit = FOREVER;
    request.delivery.report = NULL;
    struct fault end = {0};
    workers_run(&request, &(struct workers_totals){0}, &end);
    return end.kind == FAULT_NONE || end.kind == FAULT_READER_GONE || fail(fault, "%s", end.text);
}

bool job_run(struct job *job, const struct delivery *delivery, struct fault *fault)
{
    struct workers_request request = {
        .config = job->request.config,
        .info = job->info,
        .schedule = &job->schedule,
        .delivery = *delivery,
        .first_frame = job->request.first_frame,
        .frame_limit = job->frame_limit,
        .threads = job->playlist.options.threads,
        .is_live = job->playlist.options.is_live,
    };
    if (!workers_run(&request, &job->totals, fault) || !hold(job, request, fault))
        return false;
    playlist_leave(&job->schedule.playlist);
    overlays_leave(&job->overlays);
    warn_of_unshown_text(job);
    warn_of_unheard_language(job);
    return true;
}

bool job_check_totals(const struct job *job, struct fault *fault)
{
    if (job->totals.frames == 0 && stop_requested())
        return fail(fault, STOPPED_TOO_SOON);
    if (job->totals.frames == 0)
        return fail(fault, "%s: ends at %.3f s, before %s", playlist_name(&job->schedule.playlist),
                    seconds_of_ticks(job->schedule.playlist.source_end),
                    job->request.first_frame ? "--first-frame" : "--start");
    if (job->totals.clipped)
        warn("%" PRIu64 " %s outside the range and %s clipped%s", job->totals.clipped,
             job->totals.clipped == 1 ? "value lay" : "values lay",
             job->totals.clipped == 1 ? "was" : "were",
             job->info->rf_system                  ? "; a lower --rf-level spares them"
             : job->info->sample_type == TVENC_F32 ? ""
                                                   : "; --range widens it");
    return true;
}

bool delivery_finish(const struct delivery *delivery, int64_t frames, struct fault *fault)
{
    struct sink *sink = delivery->sink, *sound = delivery->sound_sink;
    return sink->kind->finish(sink, frames, fault) &&
           (!sound || !sound->kind->finish || sound->kind->finish(sound, frames, fault));
}

struct recording job_recording(const struct job *job)
{
    return (struct recording){
        .info = job->info,
        .channel_count = job->info->channel_count,
        .first_frame = job->request.first_frame,
        .first_sample = tvenc_samples_before(job->request.encoder, job->request.first_frame, 0),
        .inputs = job->request.inputs,
        .input_count = job->request.input_count,
        .vision_hz = job->request.vision_hz,
    };
}

double job_expected_seconds(const struct job *job)
{
    bool ends = job->expected_frames != UNKNOWN_FRAMES && job->expected_frames < FOREVER;
    return ends ? (double)job->expected_frames / ratio_value(job->info->frame_rate_hz) : 0;
}

bool job_length_is_firm(const struct job *job)
{
    const struct playlist *playlist = &job->schedule.playlist;
    return playlist->expected_ticks == FOREVER ||
           (playlist->expected_ticks > 0 && !playlist->length_is_guessed);
}
