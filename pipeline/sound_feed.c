#include "pipeline/sound_feed.h"

#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"

enum { MARGIN = TVENC_FULL_SOUND_MARGIN };

static bool open_path(struct sound_path *path, int channels, const tvenc_encoder *encoder,
                      bool no_limiter, struct fault *fault)
{
    tvenc_error error;
    if (channels && encoder && tvenc_get_info(encoder)->stereo) {
        path->sample_bytes = sizeof(tvenc_stereo_sample);
        path->delay = TVENC_STEREO_DELAY;
        return check_status(fault, tvenc_stereo_open(&path->coder, encoder, no_limiter, &error),
                            &error);
    }
    path->sample_bytes = (size_t)channels * sizeof(int16_t);
    path->delay = no_limiter ? 0 : TVENC_LIMITER_DELAY;
    return !channels || no_limiter ||
           check_status(fault, tvenc_limiter_open(&path->limiter, encoder, channels, &error),
                        &error);
}

bool sound_feed_open(struct sound_feed *feed, const struct sound_request *request,
                     const tvenc_encoder *encoder, int64_t start_ticks, struct fault *fault)
{
    feed->request = *request;
    feed->frame_rate_hz = tvenc_get_info(encoder)->frame_rate_hz;
    feed->track.heard_from = feed->second_track.heard_from = sound_sample_at(start_ticks);
    if (tvenc_get_info(encoder)->second_language)
        feed->track.second = &feed->second_track;
    if (ratio_value(feed->frame_rate_hz) * MAX_FRAME_SOUND <= TVENC_SOUND_RATE_HZ + MAX_FRAME_SOUND)
        return fail_usage(fault, "sound needs a raster of at least 13 frames a second");
    return open_path(&feed->carrier, request->for_carrier, encoder, request->no_limiter, fault) &&
           open_path(&feed->stereo, request->in_stereo * SOUND_CHANNELS, NULL, request->no_limiter,
                     fault);
}

void sound_feed_close(struct sound_feed *feed)
{
    tvenc_limiter_close(&feed->carrier.limiter);
    tvenc_stereo_close(&feed->carrier.coder);
    tvenc_limiter_close(&feed->stereo.limiter);
    soundtrack_release(&feed->track);
    soundtrack_release(&feed->second_track);
}

/* The first sample of a frame. */
static int64_t sound_before(const struct sound_feed *feed, int64_t frame)
{
    return av_rescale(frame, TVENC_SOUND_RATE_HZ * feed->frame_rate_hz.den,
                      feed->frame_rate_hz.num);
}

void sound_feed_drop_before(struct sound_feed *feed, int64_t ticks)
{
    const struct sound_path *hindmost = feed->stereo.sample_bytes ? &feed->stereo : &feed->carrier;
    for (struct soundtrack *track = &feed->track; track; track = track->second)
        soundtrack_drop_before(track,
                               FFMIN(sound_sample_at(ticks), track->heard_from + hindmost->taken));
}

static float *read_track(const struct sound_feed *feed, const struct soundtrack *track,
                         int64_t taken, int count, float (*samples)[SOUND_CHANNELS], bool in_mono)
{
    float *values = (float *)samples;
    soundtrack_get(track, track->heard_from + taken, count, samples);
    for (int i = 0; i < count * SOUND_CHANNELS; i++)
        values[i] *= (float)feed->request.volume;
    for (int i = 0; in_mono && i < count; i++)
        values[i] = (values[2 * i] + values[2 * i + 1]) / 2;
    return values;
}

/* Puts the next `count` samples at `place` in the path. */
static void take(struct sound_feed *feed, struct sound_path *path, int place, int count)
{
    int channels = path->sample_bytes == sizeof(int16_t) ? 1 : SOUND_CHANNELS;
    const float *input =
        read_track(feed, &feed->track, path->taken, count, feed->input, channels == 1);
    int16_t *output = path->samples.plain + place * channels;
    if (path->coder)
        tvenc_stereo_run(path->coder, input,
                         feed->track.second ? read_track(feed, feed->track.second, path->taken,
                                                         count, feed->second_input, true)
                                            : NULL,
                         path->samples.coded + place, (size_t)count);
    else if (path->limiter)
        tvenc_limiter_run(path->limiter, input, output, (size_t)count);
    else
        for (int i = 0; i < count * channels; i++)
            output[i] = sound_code(input[i]);
    path->taken += count;
}

/* Fills the margins about the start of frame 0, as if a frame of no length had come before. */
static void prime(struct sound_feed *feed, struct sound_path *path)
{
    int early = min_int(path->delay, MARGIN);
    take(feed, path, 0, path->delay - early);
    take(feed, path, MARGIN - early, MARGIN + early);
}

static void advance(struct sound_feed *feed, struct sound_path *path, int count)
{
    if (!path->sample_bytes)
        return;
    if (feed->next_frame == 0)
        prime(feed, path);
    memmove(&path->samples, (char *)&path->samples + (size_t)feed->count * path->sample_bytes,
            2 * MARGIN * path->sample_bytes);
    take(feed, path, 2 * MARGIN, count);
}

void sound_feed_take_frame(struct sound_feed *feed)
{
    int count =
        (int)(sound_before(feed, feed->next_frame + 1) - sound_before(feed, feed->next_frame));
    for (int i = 0; !feed->carrier.coder && i < feed->count; i++)
        feed->carrier_sum += feed->carrier.samples.plain[i];
    advance(feed, &feed->carrier, count);
    advance(feed, &feed->stereo, count);
    feed->count = count;
    feed->next_frame++;
    sound_feed_drop_before(feed, FOREVER);
}

void sound_feed_fill_cue(const struct sound_feed *feed, struct cue *cue)
{
    const struct sound_path *carrier = &feed->carrier;
    cue->frame.sound_first = sound_before(feed, feed->next_frame - 1) - MARGIN;
    cue->frame.sound_count = feed->count + 2 * MARGIN;
    cue->frame.sound_sum_before = feed->carrier_sum;
    cue_set_carrier_sound(cue,
                          carrier->sample_bytes && !carrier->coder ? carrier->samples.plain : NULL,
                          carrier->coder ? carrier->samples.coded : NULL);
    cue->sound.count = feed->stereo.sample_bytes ? feed->count : 0;
    memcpy(cue->sound.stereo, feed->stereo.samples.plain + MARGIN * SOUND_CHANNELS,
           (size_t)cue->sound.count * sizeof *cue->sound.stereo);
}

double sound_feed_limited_share(const struct sound_feed *feed)
{
    const tvenc_limiter *limiter =
        feed->carrier.limiter ? feed->carrier.limiter : feed->stereo.limiter;
    return feed->carrier.coder ? tvenc_stereo_limited_share(feed->carrier.coder)
           : limiter           ? tvenc_limiter_share(limiter)
                               : 0;
}
