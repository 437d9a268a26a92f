#include "devices/fl2k/player.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "devices/fl2k/pll.h"
#include "system/stop.h"

enum { SOUND_RING = 1 << 14 };

struct player {
    struct sink sink;
    struct player_request request;
    struct dongle *dongle;
    int8_t *planes[DACS];
    int filled; /* of the buffer that is taken; 0 if none is */
    int8_t latest[DACS];
    int64_t samples_played;

    struct sound_inlet {
        struct sink sink;
        int64_t count;
        int16_t ring[SOUND_RING][2];
    } sound;
    int sound_errors[DACS];
};

/* Carrying each rounding error on to the next sample moves the noise far above hearing. */
static void fill_sound(struct player *player, int dac, int8_t *plane, int count)
{
    int side = player->request.sources[dac] == DAC_RIGHT, error = player->sound_errors[dac];
    double step = TVENC_SOUND_RATE_HZ / ratio_value(player->request.rate_hz);
    for (int i = 0; i < count; i++) {
        int64_t index = (int64_t)((double)(player->samples_played + i) * step);
        index = index < player->sound.count ? index : player->sound.count - 1;
        int wanted =
            min_int(player->sound.ring[index & (SOUND_RING - 1)][side], INT8_MAX * 256) + error;
        plane[i] = (int8_t)(wanted >> 8);
        error = wanted & 0xFF;
    }
    player->sound_errors[dac] = error;
}

static void fill_planes(struct player *player, const int8_t *samples, int count)
{
    int channels = player->request.channel_count;
    for (int dac = 0; dac < DACS; dac++) {
        int source = player->request.sources[dac];
        int8_t *plane = player->planes[dac] + player->filled;
        if (source < DAC_UNUSED)
            fill_sound(player, dac, plane, count);
        for (int i = 0; source >= 0 && i < count; i++)
            plane[i] = samples[i * channels + source];
        player->latest[dac] = plane[count - 1];
    }
}

static bool play_samples(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    struct player *player = (struct player *)sink;
    size_t channels = (size_t)player->request.channel_count;
    for (size_t done = 0; done < bytes;) {
        if (player->filled == 0 && !dongle_take(player->dongle, player->planes, fault))
            return false;
        size_t left = (bytes - done) / channels,
               room = (size_t)(DONGLE_BUFFER_SAMPLES - player->filled);
        int count = (int)(left < room ? left : room);
        fill_planes(player, (const int8_t *)samples + done, count);
        done += (size_t)count * channels;
        player->samples_played += count;
        player->filled = (player->filled + count) % DONGLE_BUFFER_SAMPLES;
        if (player->filled == 0)
            dongle_give(player->dongle);
    }
    return true;
}

/* Each DAC holds its last value until all before it has been played. */
static bool play_out(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    struct player *player = (struct player *)sink;
    (void)frame_count;
    for (int i = 0; i <= DONGLE_TRAILING_BUFFERS && !stop_requested(); i++, player->filled = 0) {
        if (player->filled == 0 && !dongle_take(player->dongle, player->planes, fault))
            return false;
        for (int dac = 0; dac < DACS; dac++)
            memset(player->planes[dac] + player->filled, player->latest[dac],
                   (size_t)(DONGLE_BUFFER_SAMPLES - player->filled));
        dongle_give(player->dongle);
    }
    return stop_requested() || dongle_drain(player->dongle, fault);
}

static void close_player(struct sink *sink)
{
    dongle_close(((struct player *)sink)->dongle);
    free(sink);
}

static bool take_sound(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    struct sound_inlet *sound = (struct sound_inlet *)sink;
    (void)fault;
    for (size_t at = 0; at < bytes; at += sizeof *sound->ring)
        memcpy(sound->ring[sound->count++ % SOUND_RING], (const char *)samples + at,
               sizeof *sound->ring);
    return true;
}

struct sink *player_open(const struct player_request *request, struct sink **sound,
                         struct fault *fault)
{
    static const struct sink_kind PLAYER = {NULL, play_samples, play_out, close_player},
                                  INLET = {NULL, take_sound};
    struct player *player = calloc(1, sizeof *player);
    if (!player) {
        fail_memory(fault);
        return NULL;
    }
    bool used[DACS];
    for (int dac = 0; dac < DACS; dac++)
        used[dac] = request->sources[dac] != DAC_UNUSED;
    player->sink.kind = &PLAYER;
    player->sound.sink.kind = &INLET;
    player->request = *request;
    player->dongle = dongle_open(request->device, fl2k_nearest_rate(request->rate_hz).nominal_hz,
                                 used, request->is_live, fault);
    if (!player->dongle) {
        free(player);
        return NULL;
    }
    if (sound)
        *sound = &player->sound.sink;
    return &player->sink;
}
