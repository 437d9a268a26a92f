#include "formats/live/intake.h"

#include "system/process.h"
#include "system/stop.h"

enum { KEPT_SOUND = 2 * TVENC_SOUND_RATE_HZ };

/* The next picture may come with sound that overlaps this, and so replaces its end. */
static bool move_sound(struct intake *intake)
{
    struct soundtrack *decoded = &intake->decoded_sound;
    int64_t end = decoded->first + decoded->count;
    if (decoded->count > 0 &&
        !soundtrack_put(&intake->sound, decoded->first, *decoded->samples, (int)decoded->count))
        return false;
    soundtrack_drop_before(decoded, end - TVENC_SOUND_RATE_HZ / 20);
    soundtrack_drop_before(&intake->sound, end - KEPT_SOUND);
    return true;
}

static void keep_picture(struct intake *intake, const struct timed_picture *picture)
{
    struct timed_picture *kept = &intake->pictures[intake->taken++ % INTAKE_PICTURES];
    AVFrame *frame = kept->frame;
    av_frame_unref(frame);
    av_frame_move_ref(frame, picture->frame);
    *kept = (struct timed_picture){frame, picture->start, picture->duration};
    intake->given = FFMAX(intake->given, intake->taken - INTAKE_PICTURES);
}

static bool take(struct intake *intake, const struct source *source, struct timed_picture *picture,
                 struct fault *fault)
{
    if (picture->still && !picture->duration)
        picture->duration = TICKS_PER_SECOND;
    pthread_mutex_lock(&intake->lock);
    bool has_moved = move_sound(intake);
    if (!picture->repeats)
        keep_picture(intake, picture);
    live_clock_take(
        &intake->clock,
        (struct live_step){seconds_of_ticks(picture->start), seconds_of_ticks(picture->duration)},
        now_seconds());
    intake->tracks = source->tracks;
    intake->damaged_frames = source->damaged_frames;
    pthread_mutex_unlock(&intake->lock);
    return has_moved || fail_memory(fault);
}

static void *read_input(void *context)
{
    struct intake *intake = context;
    struct fault fault = {0};
    stop_this_thread_at(&intake->must_stop);
    struct timed_picture picture = {av_frame_alloc()};
    struct source *source =
        picture.frame || fail_memory(&fault)
            ? source_open((struct input){intake->name}, &intake->options, &fault)
            : NULL;
    while (source && !stop_requested() && source->kind->read(source, &picture, &fault) == READ_OK &&
           take(intake, source, &picture, &fault))
        warn_now(&source->warnings, source->name);
    source_close(&source);
    av_frame_free(&picture.frame);

    pthread_mutex_lock(&intake->lock);
    intake->clock.has_ended = true;
    if (!stop_requested())
        intake->fault = fault;
    pthread_mutex_unlock(&intake->lock);
    return NULL;
}

bool intake_start(struct intake *intake, const char *name, const struct source_options *options,
                  struct fault *fault)
{
    intake->name = name;
    intake->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    intake->options = *options;
    intake->options.is_live = false;
    intake->options.is_urgent = true;
    intake->options.threads = 1; /* each further one holds a picture back */
    intake->options.soundtrack = options->soundtrack ? &intake->decoded_sound : NULL;
    intake->options.captions = NULL;
    intake->options.wishes.tracks[TRACK_SUBTITLES] = NO_TRACK;
    for (int i = 0; i < INTAKE_PICTURES; i++)
        if (!(intake->pictures[i].frame = av_frame_alloc()))
            return fail_memory(fault);
    intake->has_thread = pthread_create(&intake->thread, NULL, read_input, intake) == 0;
    return intake->has_thread || fail(fault, "%s: cannot start a thread to read it", name);
}

void intake_stop(struct intake *intake)
{
    intake->must_stop = true;
    if (intake->has_thread)
        pthread_join(intake->thread, NULL);
    for (int i = 0; i < INTAKE_PICTURES; i++)
        av_frame_free(&intake->pictures[i].frame);
    soundtrack_release(&intake->decoded_sound);
    soundtrack_release(&intake->sound);
}
