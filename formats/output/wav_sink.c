/* Samples in a WAV file. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "formats/output/sample_output.h"
#include "formats/output/wav_file.h"
#include "formats/samples/sample_types.h"

struct wav_writer {
    struct sink sink;
    struct sample_output output;
    struct wav_file file;
};

static bool start(struct wav_writer *writer, const struct sink_request *request,
                  struct fault *fault)
{
    const tvenc_info *info = request->recording.info;
    const struct sample_type *type = sample_type_of(info);
    if (type->type == TVENC_S8 || type->type == TVENC_U16)
        return fail_usage(fault, "%s: WAV holds u8, s16 or f32 samples, not %s", request->path,
                          type->name);
    struct wav_format format = {round_int(ratio_value(info->rate_hz)),
                                request->recording.channel_count, type->bytes};
    format.expected_bytes = (int64_t)fmin(
        request->expected_seconds * format.rate_hz * format.channels * type->bytes, 0x1p62);
    if (!sample_output_open(&writer->output, request, fault))
        return false;
    if (info->rate_hz.den != 1)
        warn("%s: a WAV header holds whole hertz, so it says %d; the exact rate is %" PRId64
             "/%" PRId64 "%s",
             request->path, format.rate_hz, info->rate_hz.num, info->rate_hz.den,
             writer->output.meta ? ", as the SigMF file says" : "");
    return wav_file_open(&writer->file, writer->output.data, format, fault);
}

static struct sink *open_wav(const struct sink_request *request, struct fault *fault)
{
    struct wav_writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        fail_memory(fault);
        return NULL;
    }
    writer->sink.kind = &wav_sink;
    if (start(writer, request, fault))
        return &writer->sink;
    free(writer);
    return NULL;
}

static bool write_wav(struct sink *sink, const void *samples, size_t bytes, struct fault *fault)
{
    return wav_file_write(&((struct wav_writer *)sink)->file, samples, bytes, fault);
}

static bool finish_wav(struct sink *sink, int64_t frame_count, struct fault *fault)
{
    struct wav_writer *writer = (struct wav_writer *)sink;
    char *comment = sigmf_describe_signal(&writer->output.recording);
    bool finished = comment ? wav_file_finish(&writer->file, comment, fault) : fail_memory(fault);
    free(comment);
    writer->output.recording.header_bytes = writer->file.header_bytes;
    writer->output.recording.trailing_bytes = writer->file.trailing_bytes;
    return finished && sample_output_finish(&writer->output, frame_count, fault);
}

const struct sink_kind wav_sink = {open_wav, write_wav, finish_wav, sink_free, ".wav"};
