/* An input with a clock of its own. It gives whatever is due for each field of the output, and
 * never waits for the input. */
#include "formats/ffmpeg/own_captions.h"
#include "formats/live/intake.h"
#include "formats/live/sound_follower.h"
#include "system/process.h"

/* A paced output makes up for this much of a hitch. */
#define MAX_CATCH_UP_SECONDS 0.25
#define NOTABLE_SECONDS 0.1

struct live_reader {
    struct source source;
    const struct source_options *options;
    tvenc_ratio field_rate_hz;
    int64_t fields_given;
    double due; /* by the wall clock, of the next field */
    struct intake intake;
    struct sound_follower follower;
};

static bool is_live(const char *name, const struct source_options *options)
{
    (void)name;
    return options->is_live;
}

static void close_live(struct source *source)
{
    struct live_reader *reader = (struct live_reader *)source;
    const struct live_clock *clock = &reader->intake.clock;
    intake_stop(&reader->intake);
    if (clock->held >= NOTABLE_SECONDS)
        warn("%s: stalled for %.1f s in all, while its last picture was held", source->name,
             clock->held);
    if (clock->skipped >= NOTABLE_SECONDS)
        warn("%s: %.1f s of it came too early or too late to be live, and was left out",
             source->name, clock->skipped);
    free(reader);
}

static struct source *open_live(const char *name, const struct source_options *options,
                                struct fault *fault)
{
    struct live_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        fail_memory(fault);
        return NULL;
    }
    reader->source = (struct source){&live_source, input_name_for_messages(name)};
    reader->options = options;
    reader->field_rate_hz = field_rate_of(options->screen);
    sound_follower_init(&reader->follower);
    if (intake_start(&reader->intake, name, options, fault))
        return &reader->source;
    close_live(&reader->source);
    return NULL;
}

static void keep_pace(struct live_reader *reader, double field_seconds)
{
    if (reader->options->live_pace == 0)
        return;
    reader->due = reader->fields_given ? fmax(reader->due, now_seconds() - MAX_CATCH_UP_SECONDS)
                                       : now_seconds();
    sleep_seconds(reader->due - now_seconds());
    reader->due += field_seconds / reader->options->live_pace;
}

static bool make_black(AVFrame *frame)
{
    frame->format = AV_PIX_FMT_GRAY8;
    frame->width = frame->height = 16;
    if (av_frame_get_buffer(frame, 0) < 0)
        return false;
    memset(frame->data[0], 0, (size_t)frame->linesize[0] * (size_t)frame->height);
    return true;
}

/* `picture` is a repeat for this field, until a newer one is found. Captions go on even from those
 * that are dropped. */
static bool take_picture(struct live_reader *reader, struct live_step step,
                         struct timed_picture *picture)
{
    struct intake *intake = &reader->intake;
    const struct timed_picture field = *picture;
    for (; step.length > 0 && intake->given < intake->taken; intake->given++) {
        const struct timed_picture *due = &intake->pictures[intake->given % INTAKE_PICTURES];
        int64_t age = llrint(step.start * TICKS_PER_SECOND) - due->start;
        if (age < 0)
            break;
        av_frame_unref(field.frame);
        av_frame_move_ref(field.frame, due->frame);
        *picture = (struct timed_picture){
            field.frame, FFMAX(field.start - FFMIN(age, field.duration * 7 / 8), 0), due->duration};
        if (!own_captions_pass_picture(&(struct own_captions){reader->options->captions},
                                       field.frame, picture->start))
            return false;
    }
    if (reader->fields_given > 0 || !picture->repeats)
        return true;
    picture->repeats = false;
    return make_black(picture->frame);
}

static bool take_sound(struct live_reader *reader, struct live_step step, int64_t start,
                       int64_t end)
{
    int64_t first = sound_sample_at(start);
    int count = (int)(sound_sample_at(end) - first);
    sound_follower_run(&reader->follower, &reader->intake.sound, step, count);
    return soundtrack_put(reader->options->soundtrack, first, *reader->follower.output, count);
}

static enum read_result give_field(struct live_reader *reader, struct timed_picture *picture,
                                   struct fault *fault)
{
    struct intake *intake = &reader->intake;
    const struct timed_picture field = *picture;
    reader->source.tracks = intake->tracks;
    reader->source.damaged_frames = intake->damaged_frames;
    if (intake->fault.kind != FAULT_NONE) {
        *fault = intake->fault;
        return READ_FAILED;
    }
    if (reader->fields_given > 0 && intake->clock.has_ended &&
        intake->clock.position >= intake->clock.input_end)
        return READ_END;
    struct live_step step =
        live_clock_step(&intake->clock, seconds_of_ticks(field.duration), now_seconds());
    bool is_taken = take_picture(reader, step, picture) &&
                    (!reader->options->soundtrack ||
                     take_sound(reader, step, field.start, field.start + field.duration));
    return is_taken || fail_memory(fault) ? READ_OK : READ_FAILED;
}

static enum read_result read_live(struct source *source, struct timed_picture *picture,
                                  struct fault *fault)
{
    struct live_reader *reader = (struct live_reader *)source;
    int64_t start = ticks_for(reader->fields_given, reader->field_rate_hz),
            end = ticks_for(reader->fields_given + 1, reader->field_rate_hz);
    av_frame_unref(picture->frame);
    *picture = (struct timed_picture){picture->frame, start, end - start, .repeats = true};
    keep_pace(reader, seconds_of_ticks(end - start));
    pthread_mutex_lock(&reader->intake.lock);
    enum read_result result = give_field(reader, picture, fault);
    pthread_mutex_unlock(&reader->intake.lock);
    reader->fields_given++;
    return result;
}

const struct source_kind live_source = {
    .takes = is_live, .open = open_live, .read = read_live, .close = close_live};
