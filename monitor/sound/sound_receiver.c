#include "monitor/sound/sound_receiver.h"

#include <string.h>

#include "monitor/receive/feed.h"

#define REACH_US 30.0
enum { SETTLING_TICKS = 40, PIECE = 256 };

static const struct stereo_decoder *const DECODERS[STEREO_KINDS] = {
    [STEREO_NICAM] = &nicam_decoder,
    [STEREO_TWO_CARRIERS] = &two_carrier_decoder,
    [STEREO_BTSC] = &btsc_decoder,
};

static bool add_decoding(struct sound_receiver *receiver, struct pool *pool,
                         const struct stereo_system *stereo, bool wants_second)
{
    for (int i = 0; i < receiver->decoding_count; i++)
        if (receiver->decodings[i]->system.stereo->kind == stereo->kind)
            return true;
    struct decoding *decoding = pool_array(pool, 1, DECODERS[stereo->kind]->state_bytes);
    if (!decoding)
        return false;
    *decoding = (struct decoding){*receiver->system, &receiver->band, wants_second};
    rf_system_add_stereo(&decoding->system, stereo);
    receiver->decodings[receiver->decoding_count++] = decoding;
    return DECODERS[stereo->kind]->init(decoding, pool);
}

bool sound_receiver_init(struct sound_receiver *receiver, struct pool *pool,
                         const struct rf_system *system, double rate_hz, struct sound_wishes wishes)
{
    int reach = ceil_int(REACH_US * rate_hz / 1e6);
    *receiver = (struct sound_receiver){
        system,
        {rate_hz,
         system->vision == VISION_FM,
         reach,
         {float_row(pool, FEED_BLOCK, 2 * reach), float_row(pool, FEED_BLOCK, 2 * reach)}}};
    for (int i = 0; stereo_system_at(i); i++) {
        const struct stereo_system *stereo = stereo_system_at(i);
        bool is_wanted = system->stereo ? stereo == system->stereo
                                        : wishes.seeks_stereo && stereo_system_fits(stereo, system);
        if (is_wanted && !add_decoding(receiver, pool, stereo, wishes.wants_second))
            return false;
    }
    bool is_narrow = receiver->decoding_count && receiver->decodings[0]->system.second_hz;
    return receiver->band.iq[0] && receiver->band.iq[1] &&
           analog_detector_init(&receiver->mono, pool, &receiver->band, system, system->sound_hz,
                                is_narrow);
}

void sound_receiver_restart(struct sound_receiver *receiver, double reference)
{
    receiver->band.reference = reference;
    receiver->found_at = receiver->ticks + SETTLING_TICKS;
}

const struct decoding *sound_receiver_stereo(const struct sound_receiver *receiver)
{
    for (int i = 0; i < receiver->decoding_count; i++)
        if (receiver->decodings[i]->mode != MODE_ABSENT)
            return receiver->decodings[i];
    return NULL;
}

static int64_t sample_of_tick(const struct sound_receiver *receiver, int64_t tick)
{
    return llrint((double)tick * receiver->band.rate_hz / HEARD_RATE_HZ);
}

/* While one decoder has its signal, the others rest. */
static void listen(struct sound_receiver *receiver, double pair[2])
{
    int64_t sample = sample_of_tick(receiver, receiver->ticks);
    struct tick tick = {sample,
                        (double)(sample - sample_of_tick(receiver, receiver->ticks - 1)) /
                            receiver->band.rate_hz,
                        receiver->ticks - receiver->found_at};
    if (tick.age < 0)
        return;
    pair[0] = pair[1] = analog_detect(&receiver->mono, receiver->system, &tick);
    struct mono_sound mono = {pair[0], receiver->mono.hz};
    receiver->peak_deviation_hz = fmax(receiver->peak_deviation_hz, fabs(mono.deviation_hz));
    const struct decoding *found = sound_receiver_stereo(receiver);
    for (int i = 0; i < receiver->decoding_count; i++) {
        struct decoding *decoding = receiver->decodings[i];
        if (!found || found == decoding)
            DECODERS[decoding->system.stereo->kind]->decode(decoding, &tick, mono, pair);
    }
}

/* Returns whether there may be more. */
static bool make_piece(struct sound_receiver *receiver, int64_t end)
{
    float piece[2 * PIECE];
    int count = 0, channels = heard_channels(receiver);
    for (; count < PIECE && sample_of_tick(receiver, receiver->ticks) < end;
         count++, receiver->ticks++) {
        double pair[2] = {0};
        listen(receiver, pair);
        for (int c = 0; c < channels; c++)
            piece[count * channels + c] = (float)pair[c];
    }
    if (receiver->hear)
        receiver->hear(receiver->listener, piece, count);
    return count == PIECE;
}

void sound_receiver_take(struct sound_receiver *receiver, const float *i, const float *q, int count)
{
    struct intercarrier *band = &receiver->band;
    memcpy(band->iq[0], i, (size_t)count * sizeof *i);
    if (q)
        memcpy(band->iq[1], q, (size_t)count * sizeof *q);
    while (make_piece(receiver, band->first + count - band->reach))
        continue;
    for (int c = 0; c < 2; c++)
        memmove(band->iq[c] - 2 * band->reach, band->iq[c] + count - 2 * band->reach,
                2 * (size_t)band->reach * sizeof *i);
    band->first += count;
}
