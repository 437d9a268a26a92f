/* ld-decode's TBC files: each frame as two fields of equal size, padded at the end. */
#include <stdlib.h>
#include <string.h>

#include "base/ratio.h"
#include "filters/design.h"
#include "filters/kernels.h"
#include "filters/pool.h"
#include "filters/rows.h"
#include "formats/output/sink.h"
#include "formats/tbc/metadata.h"
#include "system/names.h"

enum { DELAY_TAPS = 48, REACH = DELAY_TAPS / 2 };

struct tbc_writer {
    struct sink sink;
    struct tbc_contents contents;
    const struct kernels *kernels;
    struct pool pool;
    int channels, frame_samples, padded_samples, filled;
    int16_t taps[DELAY_TAPS];
    int16_t *frames[2], *delayed; /* luma or composite, and chroma */
    struct output_file *data[2], *json;
    struct output_file *database; /* NULL without SQLite */
};

static void close_tbc(struct sink *sink)
{
    pool_release(&((struct tbc_writer *)sink)->pool);
    free(sink);
}

/* Takes over `path`. */
static struct output_file *add_file(const struct sink_request *request, char *path,
                                    struct fault *fault)
{
    struct output_file *file =
        path || fail_memory(fault) ? staged_files_add(request->outputs, path, false, fault) : NULL;
    free(path);
    if (!file || file->staged_path)
        return file;
    fail_usage(fault, "%s: TBC needs regular files", file->path);
    return NULL;
}

static bool add_database(struct tbc_writer *writer, const struct sink_request *request,
                         struct fault *fault)
{
    struct fault absence = {0};
    if (!tbc_load_sqlite("the .db file is left out", &absence)) {
        warn("%s: %s", request->path, absence.text);
        return true;
    }
    writer->database = add_file(request, text_of("%s.db", request->path), fault);
    return writer->database;
}

static bool add_files(struct tbc_writer *writer, const struct sink_request *request,
                      struct fault *fault)
{
    return (writer->data[0] = add_file(request, text_of("%s", request->path), fault)) &&
           (writer->json = add_file(request, text_of("%s.json", request->path), fault)) &&
           add_database(writer, request, fault) &&
           (writer->channels == 1 ||
            (writer->data[1] =
                 add_file(request, name_with_suffix(request->path, "_chroma"), fault)));
}

static int16_t resting_value(const struct tbc_writer *writer, int channel)
{
    return (int16_t)(channel ? 0 : writer->contents.layout->blanking + INT16_MIN);
}

static bool start(struct tbc_writer *writer, const struct sink_request *request,
                  struct fault *fault)
{
    const tvenc_info *info = request->recording.info;
    const struct tbc_layout *layout = tbc_layout_for(info->standard, info->rate_hz);
    double aspect = ratio_value(info->pixel_aspect) * info->picture_width / info->picture_height;
    writer->contents = (struct tbc_contents){layout, 2 * request->recording.first_frame,
                                             .is_widescreen = aspect > 1.5};
    writer->kernels = kernels_find(info->cpu);
    writer->channels = info->channel_count;
    writer->frame_samples = (int)(info->max_frame_bytes / info->sample_bytes);
    writer->padded_samples = 2 * layout->width * layout->height;
    low_pass_taps(writer->taps, DELAY_TAPS, (struct low_pass){0.5, 12}, REACH - layout->delay);
    writer->delayed = pool_row(&writer->pool, writer->padded_samples, 0);
    for (int c = 0; c < writer->channels; c++) {
        writer->frames[c] = pool_row(&writer->pool, writer->padded_samples, DELAY_TAPS);
        if (!writer->frames[c] || !writer->delayed)
            return fail_memory(fault);
        fill_row(writer->frames[c], -REACH, writer->padded_samples + REACH,
                 resting_value(writer, c));
    }
    return add_files(writer, request, fault);
}

static struct sink *open_tbc(const struct sink_request *request, struct fault *fault)
{
    struct tbc_writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        fail_memory(fault);
        return NULL;
    }
    writer->sink.kind = &tbc_sink;
    if (start(writer, request, fault))
        return &writer->sink;
    close_tbc(&writer->sink);
    return NULL;
}

static bool write_frame(struct tbc_writer *writer, int channel, struct fault *fault)
{
    enum { EDGE_SAMPLES = 8 };
    int16_t *frame = writer->frames[channel], *delayed = writer->delayed;
    /* A frame ends in the first half of a sync edge, just as the one before it did. */
    memcpy(frame - EDGE_SAMPLES, frame + writer->frame_samples - EDGE_SAMPLES,
           EDGE_SAMPLES * sizeof *frame);
    memcpy(frame + writer->frame_samples, frame, REACH * sizeof *frame);
    writer->kernels->convolve(delayed, frame - REACH, writer->taps, DELAY_TAPS,
                              whole_blocks(writer->frame_samples));
    fill_row(delayed, writer->frame_samples, writer->padded_samples,
             resting_value(writer, channel));
    for (int i = 0; i < writer->padded_samples; i++)
        delayed[i] ^= INT16_MIN;
    return output_write(writer->data[channel], delayed,
                        (size_t)writer->padded_samples * sizeof *delayed, fault);
}

static bool write_tbc(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    struct tbc_writer *writer = (struct tbc_writer *)sink;
    const int16_t *values = samples, *end = values + bytes / sizeof *values;
    for (; values < end; values += writer->channels) {
        for (int c = 0; c < writer->channels; c++)
            writer->frames[c][writer->filled] = values[c];
        if (++writer->filled < writer->frame_samples)
            continue;
        writer->filled = 0;
        for (int c = 0; c < writer->channels; c++)
            if (!write_frame(writer, c, fault))
                return false;
    }
    return true;
}

static bool finish_tbc(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    struct tbc_writer *writer = (struct tbc_writer *)sink;
    writer->contents.field_count = 2 * frame_count;
    return tbc_write_json(writer->json, &writer->contents, fault) &&
           (!writer->database || tbc_write_database(writer->database, &writer->contents, fault));
}

static bool fit_tbc(const tvenc_info *usual, tvenc_config *config, struct fault *fault)
{
    const struct tbc_layout *layout = tbc_layout_for(usual->standard, (tvenc_ratio){0});
    if (!layout || usual->lines != 2 * layout->height - 1 ||
        (strcmp(usual->signal, "cvbs") != 0 && strcmp(usual->signal, "svideo") != 0))
        return fail_usage(
            fault, "a TBC file holds interlaced ntsc, ntsc-j, pal or pal-m, as cvbs or svideo");
    if (!ratio_is_unset(config->rate_hz))
        layout = tbc_layout_for(usual->standard, usual->rate_hz);
    if (!layout || (config->sample_type && config->sample_type != TVENC_U16))
        return fail_usage(fault, "a TBC file is always u16 at 4fsc");

    /* Sync tip to white is one volt. The sink takes signed samples, and filters them. */
    double codes_per_mv = (layout->white - layout->sync) / 1000.0;
    config->rate_hz = layout->rate_hz;
    config->sample_type = TVENC_S16;
    config->range_low_mv = -layout->blanking / codes_per_mv;
    config->range_high_mv = (65536 - layout->blanking) / codes_per_mv;
    return true;
}

const struct sink_kind tbc_sink = {open_tbc, write_tbc, finish_tbc,  close_tbc,
                                   ".tbc",   fit_tbc,   "a TBC file"};
