#include "pipeline/sound_feed.h"

#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"

enum { MARGIN = TVENC_FULL_SOUND_MARGIN };

static bool open_path(struct sound_path *path, int channel_count, const tvenc_encoder *encoder,
                      bool no_limiter, struct fault *fault)
{
    tvenc_error error;
    path->channel_count = channel_count;
    return !channel_count || no_limiter ||
           check_status(fault, tvenc_limiter_open(&path->limiter, encoder, channel_count, &error),
                        &error);
}

bool sound_feed_open(struct sound_feed *feed, const struct sound_request *request,
                     const tvenc_encoder *encoder, int64_t start_ticks, struct fault *fault)
{
    feed->request = *request;
    feed->frame_rate_hz = tvenc_get_info(encoder)->frame_rate_hz;
    feed->track.heard_from = sound_sample_at(start_ticks);
    if (ratio_value(feed->frame_rate_hz) * MAX_FRAME_SOUND <= TVENC_SOUND_RATE_HZ + MAX_FRAME_SOUND)
        return fail_usage(fault, "sound needs a raster of at least 13 frames a second");
    return open_path(&feed->carrier, request->for_carrier, encoder, request->no_limiter, fault) &&
           open_path(&feed->stereo, request->in_stereo * SOUND_CHANNELS, NULL, request->no_limiter,
                     fault);
}

void sound_feed_close(struct sound_feed *feed)
{
    tvenc_limiter_close(&feed->carrier.limiter);
    tvenc_limiter_close(&feed->stereo.limiter);
    soundtrack_release(&feed->track);
}

/* The first sample of a frame. */
static int64_t sound_before(const struct sound_feed *feed, int64_t frame)
{
    return av_rescale(frame, TVENC_SOUND_RATE_HZ * feed->frame_rate_hz.den,
                      feed->frame_rate_hz.num);
}

void sound_feed_drop_before(struct sound_feed *feed, int64_t ticks)
{
    soundtrack_drop_before(&feed->track,
                           FFMIN(sound_sample_at(ticks), feed->track.heard_from + feed->taken));
}

static void run_path(struct sound_path *path, const float *input, int place, int count)
{
    int16_t *output = path->samples + place * path->channel_count;
    if (path->limiter)
        tvenc_limiter_run(path->limiter, input, output, (size_t)count);
    for (int i = 0; !path->limiter && i < count * path->channel_count; i++)
        output[i] = sound_code(input[i]);
}

/* Puts the next `count` samples at `place` in each path. */
static void take(struct sound_feed *feed, int place, int count)
{
    float *values = (float *)feed->input;
    soundtrack_get(&feed->track, feed->track.heard_from + feed->taken, count, feed->input);
    feed->taken += count;
    for (int i = 0; i < count * SOUND_CHANNELS; i++)
        values[i] *= (float)feed->request.volume;
    run_path(&feed->stereo, values, place, count);
    for (int i = 0; i < count; i++)
        values[i] = (values[2 * i] + values[2 * i + 1]) / 2;
    run_path(&feed->carrier, values, place, count);
}

/* Fills the margins about the start of frame 0, as if a frame of no length had come before. */
static void prime(struct sound_feed *feed)
{
    if (feed->request.no_limiter) {
        take(feed, MARGIN, MARGIN);
        return;
    }
    take(feed, 0, TVENC_LIMITER_DELAY - MARGIN);
    take(feed, 0, 2 * MARGIN);
}

static void keep_margins(struct sound_path *path, int count)
{
    memmove(path->samples, path->samples + count * path->channel_count,
            (size_t)(2 * MARGIN * path->channel_count) * sizeof *path->samples);
}

void sound_feed_take_frame(struct sound_feed *feed)
{
    if (feed->next_frame == 0)
        prime(feed);
    for (int i = 0; i < feed->count; i++)
        feed->carrier_sum += feed->carrier.samples[i];
    keep_margins(&feed->carrier, feed->count);
    keep_margins(&feed->stereo, feed->count);
    feed->count =
        (int)(sound_before(feed, feed->next_frame + 1) - sound_before(feed, feed->next_frame));
    feed->next_frame++;
    take(feed, 2 * MARGIN, feed->count);
    sound_feed_drop_before(feed, FOREVER);
}

void sound_feed_fill_cue(const struct sound_feed *feed, struct cue *cue)
{
    cue->sound.count = feed->count;
    cue->frame.sound_first = sound_before(feed, feed->next_frame - 1) - MARGIN;
    cue->frame.sound_count = feed->count + 2 * MARGIN;
    cue->frame.sound_sum_before = feed->carrier_sum;
    cue->frame.sound = memcpy(cue->sound.mono, feed->carrier.samples,
                              (size_t)cue->frame.sound_count * sizeof *cue->sound.mono);
    memcpy(cue->sound.stereo, feed->stereo.samples + MARGIN * SOUND_CHANNELS,
           (size_t)feed->count * sizeof *cue->sound.stereo);
}

double sound_feed_limited_share(const struct sound_feed *feed)
{
    const tvenc_limiter *limiter =
        feed->carrier.limiter ? feed->carrier.limiter : feed->stereo.limiter;
    return limiter ? tvenc_limiter_share(limiter) : 0;
}
