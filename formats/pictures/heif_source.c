/* HEIC and AVIF photos. */
#include <libavutil/avstring.h>
#include <libavutil/bprint.h>

#include "formats/demux/byte_reader.h"
#include "formats/input/source.h"
#include "formats/pictures/heif_decoder.h"

enum { MAX_FILE_BYTES = 1 << 30 };

struct heif_reader {
    struct source source;
    struct byte_reader *bytes;
    bool has_given;
};

static bool has_brand(struct byte_reader *bytes, const char *brands)
{
    char box[13] = "";
    byte_reader_peek(bytes, 0, box, sizeof box - 1);
    return memcmp(box + 4, "ftyp", 4) == 0 && av_match_name(box + 8, brands);
}

/* Sequences have other brands, and are videos to FFmpeg. */
static bool is_heif(struct byte_reader *bytes, const struct source_options *options)
{
    return !options->raw_width && has_brand(bytes, "heic,heix,heim,heis,mif1,mif2,avif");
}

/* FFmpeg reads an AVIF photo that has one tile. */
static struct source *open_with_ffmpeg(struct input input, struct byte_reader *bytes,
                                       const struct source_options *options,
                                       const struct fault *lack, struct fault *fault)
{
    const char *cause = fault_cause(lack, bytes->name);
    struct source *source = file_source.open_bytes(input, bytes, options, fault);
    if (source)
        warn_later(&source->warnings, "%s; without it, tiles and turns may be lost", cause);
    return source;
}

static struct source *open_heif(struct input input, struct byte_reader *bytes,
                                const struct source_options *options, struct fault *fault)
{
    struct fault lack = {0};
    bool is_avif = has_brand(bytes, "avif");
    bool is_loaded = heif_decoder_load(is_avif, bytes->name, is_avif ? &lack : fault);
    if (!is_loaded && is_avif)
        return open_with_ffmpeg(input, bytes, options, &lack, fault);
    struct heif_reader *reader = is_loaded ? malloc(sizeof *reader) : NULL;
    if (!reader) {
        fail_memory(fault); /* unless there is a cause already */
        byte_reader_close(&bytes);
        return NULL;
    }
    *reader = (struct heif_reader){{&heif_source, bytes->name, .expected_still = true}, bytes};
    return &reader->source;
}

static bool read_all(struct byte_reader *bytes, AVBPrint *contents, struct fault *fault)
{
    char block[READER_BLOCK_BYTES];
    for (int count; av_bprint_is_complete(contents) &&
                    (count = av.avio_read(bytes->io, (uint8_t *)block, sizeof block)) > 0;)
        av_bprint_append_data(contents, block, (unsigned)count);
    return byte_reader_check(bytes, fault) &&
           (av_bprint_is_complete(contents) ||
            fail(fault, "%s: is too large for a photo", bytes->name));
}

static enum read_result read_heif(struct source *source, struct timed_picture *picture,
                                  struct fault *fault)
{
    struct heif_reader *reader = (struct heif_reader *)source;
    if (reader->has_given)
        return READ_END;
    reader->has_given = true;
    av_frame_unref(picture->frame);
    *picture = (struct timed_picture){picture->frame, .still = true};
    AVBPrint contents;
    av_bprint_init(&contents, 0, MAX_FILE_BYTES);
    bool decoded = read_all(reader->bytes, &contents, fault) &&
                   heif_decode(picture->frame, contents.str, contents.len, source->name,
                               &source->warnings, fault);
    av_bprint_finalize(&contents, NULL);
    return decoded ? READ_OK : READ_FAILED;
}

static void close_heif(struct source *source)
{
    byte_reader_close(&((struct heif_reader *)source)->bytes);
    free(source);
}

const struct source_kind heif_source = {
    .takes_bytes = is_heif, .open_bytes = open_heif, .read = read_heif, .close = close_heif};
