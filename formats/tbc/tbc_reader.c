/* Reads a TBC file, and any chroma file beside it, as a signal without its padding. */
#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <stdlib.h>

#include "formats/samples/sample_reader.h"
#include "formats/tbc/summary.h"
#include "system/names.h"

struct tbc_state {
    struct input_stream chroma;
    int64_t field_samples, frame_samples; /* with its padding, and without */
    int skipped_fields;
};

static bool is_tbc(const struct sample_file *file)
{
    return file->input.is_regular && name_has_extension(file->path, ".tbc");
}

static bool open_chroma(struct sample_file *file, struct fault *fault)
{
    struct input_stream *chroma = &((struct tbc_state *)file->state)->chroma;
    char *path = name_with_suffix(file->path, "_chroma");
    bool is_open = path ? file_kind_of(path) != FILE_REGULAR ||
                              input_stream_open(chroma, path, "a TBC file", fault)
                        : fail_memory(fault);
    free(path);
    return is_open;
}

static void describe(struct sample_file *file, const struct tbc_layout *layout, bool is_widescreen)
{
    bool has_chroma = ((struct tbc_state *)file->state)->chroma.is_regular;
    struct sample_description *description = &file->description;
    *description = (struct sample_description){
        sample_type_named("u16"), layout->rate_hz, 1 + has_chroma,
        .aspect = is_widescreen ? (tvenc_ratio){16, 9} : (tvenc_ratio){0}};
    av_strlcpy(description->standard, layout->standard, sizeof description->standard);
    av_strlcpy(description->signal, has_chroma ? "svideo" : "cvbs", sizeof description->signal);
}

static bool open_tbc(struct sample_file *file, struct fault *fault)
{
    enum { LOCKED_EXTRA = 4 }; /* samples in a frame of subcarrier-locked PAL */
    struct tbc_state *state = file->state;
    struct tbc_summary summary;
    if (!tbc_summary_load(&summary, file->path, fault) || !open_chroma(file, fault))
        return false;
    const struct tbc_layout *layout = tbc_layout_of(&summary);
    if (!layout)
        return fail(fault, "%s: its fields of %gx%g are not ld-decode's for NTSC, PAL or PAL-M",
                    file->path, summary.width, summary.height);
    describe(file, layout, summary.is_widescreen);
    state->field_samples = layout->width * layout->height;
    state->frame_samples =
        2 * state->field_samples - layout->width + LOCKED_EXTRA * layout->is_subcarrier_locked;
    state->skipped_fields = summary.starts_with_second_field;
    int64_t bytes = state->chroma.is_regular ? FFMIN(file->input.bytes, state->chroma.bytes)
                                             : file->input.bytes,
            fields = bytes / 2 / state->field_samples;
    if ((double)fields < summary.field_count)
        sample_file_warn(file, "is cut off: it has fewer fields than its metadata says");
    file->sample_count = FFMAX(fields - state->skipped_fields, 0) / 2 * state->frame_samples;
    return true;
}

static bool seek_tbc(struct sample_file *file, int64_t position)
{
    file->position = FFMIN(position, file->sample_count);
    return true;
}

static int read_tbc(struct sample_file *file, float *values, int wanted, struct fault *fault)
{
    const struct tbc_state *state = file->state;
    const uint16_t *codes = file->buffer;
    int64_t frame = file->position / state->frame_samples,
            within = file->position % state->frame_samples,
            first = (2 * frame + state->skipped_fields) * state->field_samples + within;
    int count = (int)FFMIN(wanted, state->frame_samples - within),
        channels = file->description.channel_count;
    for (int c = 0; c < channels; c++) {
        const struct input_file *input = c ? &state->chroma.file : &file->input.file;
        if (input_file_read_at(input, file->buffer, 2 * (size_t)count, 2 * first) != 2 * count)
            return fail_errno(fault, file->path, "read");
        for (int i = 0; i < count; i++)
            values[i * channels + c] = (float)codes[i] / 32768 - 1;
    }
    return count;
}

static void close_tbc(struct sample_file *file)
{
    input_stream_close(&((struct tbc_state *)file->state)->chroma);
}

const struct sample_reader tbc_reader = {
    sizeof(struct tbc_state), is_tbc, open_tbc, seek_tbc, read_tbc, close_tbc};
