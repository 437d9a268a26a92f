/* What a sample file holds, as its SigMF file or its WAV header says. */
#ifndef FORMATS_SAMPLES_SAMPLE_DESCRIPTION_H
#define FORMATS_SAMPLES_SAMPLE_DESCRIPTION_H

#include <jansson.h>

#include "formats/samples/sample_types.h"
#include "system/fault.h"

enum { MAX_STATIONS = 32 };

/* What is not known is zero, or empty. */
struct sample_description {
    const struct sample_type *type;
    tvenc_ratio rate_hz;
    int channel_count; /* I and Q count as two */
    int64_t header_bytes, trailing_bytes;
    int64_t centre_hz; /* of IQ, on the air */

    /* Only tvenc says the rest, but for a TBC file's standard, signal and aspect. */
    bool is_ours;
    char standard[32], signal[64], modeline[160], rf_system[8], stereo[16];
    struct sample_channel {
        char name[8];
        double low_mv, high_mv;
    } channels[TVENC_MAX_CHANNELS];
    bool progressive, mono, sinc_correction, group_delay;
    int lines, dac_bits;
    tvenc_ratio aspect;
    bool rf_inverted, second_language, video_emphasis;
    double deviation_hz;
    int64_t rf_offset_hz, sound_subcarrier_hz;
    int station_count; /* of a line-up */
    struct described_station {
        char channel[8];
        int64_t vision_hz;
    } stations[MAX_STATIONS];
};

/* From the SigMF file of `path`. True, with nothing filled in, if there is none. */
bool description_load(struct sample_description *description, const char *path,
                      struct fault *fault);

/* Makes the description of a line-up that of one of its stations. */
bool description_load_station(struct sample_description *description, const char *path, int index,
                              struct fault *fault);

/* From what sigmf_describe_signal() gave, as text. False if it is not that. */
bool description_from_comment(struct sample_description *description, const char *comment);

/* From a whole SigMF document. `path` is for messages. */
bool description_from_sigmf(struct sample_description *description, json_t *meta, const char *path,
                            struct fault *fault);

#endif
