#include "formats/ffmpeg/file_reader.h"

#include "formats/demux/declared_length.h"

static bool open_sound(struct file_reader *reader, const struct chosen_tracks *chosen,
                       struct fault *fault)
{
    struct warnings *warnings = &reader->source.warnings;
    if (!reader->options->soundtrack)
        return true;
    return sound_decoder_open(&reader->sound, &reader->demuxer, false, warnings, fault) &&
           (!chosen->second_sound ||
            sound_decoder_open(&reader->second_sound, &reader->demuxer, true, warnings, fault));
}

bool file_reader_open(struct file_reader *reader, struct byte_reader *bytes, struct fault *fault)
{
    struct source *source = &reader->source;
    const struct source_options *options = reader->options;
    struct media_file *file = &reader->file;
    struct chosen_tracks chosen;
    if (!media_file_open(file, bytes, reader->input.name, options, fault) ||
        !choose_tracks(&chosen, file, &options->wishes, &source->warnings, fault) ||
        !demuxer_open(&reader->demuxer, file, &chosen, fault) ||
        !own_text_open(&reader->text, &reader->demuxer, &reader->timeline.clock, &chosen, fault) ||
        !decoder_open(&reader->decoder, &reader->demuxer, options->threads, &source->warnings,
                      fault) ||
        !open_sound(reader, &chosen, fault))
        return false;
    file_timeline_init(&reader->timeline, &reader->decoder);
    source->name = file->name;
    source->expected_ticks =
        expected_file_ticks(file, chosen.streams[TRACK_VIDEO], chosen.streams[TRACK_SOUND]);
    source->length_is_guessed = !length_is_declared(file);
    source->expected_still = file->is_image;
    source->tracks = tracks_taken(file->format, &chosen);
    reader->frames_read = 0;
    return true;
}

void file_reader_close(struct file_reader *reader)
{
    if (reader->ahead)
        av_frame_unref(reader->ahead);
    sound_decoder_close(&reader->sound);
    sound_decoder_close(&reader->second_sound);
    decoder_close(&reader->decoder);
    demuxer_close(&reader->demuxer);
    media_file_close(&reader->file);
}

enum read_result file_reader_look_ahead(struct file_reader *reader, struct fault *fault)
{
    if (reader->ahead->buf[0])
        return READ_OK;
    enum read_result result =
        reader->is_still ? READ_END : decoder_read(&reader->decoder, reader->ahead, fault);
    if (result != READ_OK)
        return result;
    if (reader->frames_read++ == 0)
        file_timeline_start(&reader->timeline, reader->ahead);
    frame_set_scan(reader->ahead, reader->options->scan);
    reader->ahead_span = file_timeline_place(&reader->timeline, reader->ahead);
    return own_subtitles_send(&reader->text.subtitles, clock_stamp_of(&reader->timeline.clock, 0),
                              fault)
               ? READ_OK
               : READ_FAILED;
}
