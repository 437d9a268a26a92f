/* The sound, as a stereo WAV file. */
#include <stdlib.h>

#include "formats/output/sink.h"
#include "formats/output/wav_file.h"

struct sound_writer {
    struct sink sink;
    struct wav_file file;
};

static struct sink *open_sound(const struct sink_request *request, struct fault *fault)
{
    struct sound_writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        fail_memory(fault);
        return NULL;
    }
    writer->sink.kind = &sound_sink;
    const struct output_file *output =
        staged_files_add(request->outputs, request->path, false, fault);
    if (output &&
        wav_file_open(&writer->file, output, (struct wav_format){TVENC_SOUND_RATE_HZ, 2, 2}, fault))
        return &writer->sink;
    free(writer);
    return NULL;
}

static bool write_sound(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    return wav_file_write(&((struct sound_writer *)sink)->file, samples, bytes, fault);
}

static bool finish_sound(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    (void)frame_count;
    return wav_file_finish(&((struct sound_writer *)sink)->file, NULL, fault);
}

const struct sink_kind sound_sink = {open_sound, write_sound, finish_sound, sink_free};
