/* libtvenc: pictures in, the samples of a television signal out.
 *
 *     tvenc_config config = {.size = sizeof config, .standard = "pal"};
 *     tvenc_encoder *encoder;
 *     tvenc_open(&encoder, &config, &error);
 *     for (each frame)
 *         tvenc_render_frame(encoder, &frame, samples, capacity, &bytes, &error);
 *     tvenc_close(&encoder);
 *
 * Structures. Start each from zero and set its `size` to its sizeof. Zero is every field's
 * default. Later versions only add fields at the end, and `size` tells them which you know.
 *
 * Pointers. None may be NULL unless that is said. A call that fails leaves its handle usable.
 *
 * Threads. One thread at a time may use a handle; different handles share nothing. A frame's
 * samples depend only on the configuration and on that frame's description, so to use more cores,
 * open an encoder for each and deal out the frames.
 *
 * The library never prints, exits, starts a thread or keeps a pointer that it was given. */
#ifndef TVENC_H
#define TVENC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define TVENC_API __attribute__((visibility("default")))
#else
#define TVENC_API
#endif

#define TVENC_MAX_CHANNELS 8
#define TVENC_MAX_DATA_LINES 64
#define TVENC_TELETEXT_BYTES 42
#define TVENC_MAX_TELETEXT_PACKETS 32
#define TVENC_SOUND_RATE_HZ 48000
#define TVENC_SOUND_MARGIN 4
#define TVENC_FULL_SOUND_MARGIN 20
#define TVENC_LIMITER_DELAY 588
#define TVENC_STEREO_DELAY 960
#define TVENC_MAX_PASSED_LINES 34
#define TVENC_MAX_PORCH 1000
#define TVENC_REGISTER_FORMAT 2
#define TVENC_MAX_PICTURE_SIDE 32768
#define TVENC_MAX_RATE_HZ 2000000000
#define TVENC_MAX_FRAME_NUMBER 2000000000

typedef enum tvenc_status {
    TVENC_OK,
    TVENC_INVALID, /* an argument is out of range, unknown, or in conflict with another */
    TVENC_NO_MEMORY,
} tvenc_status;

/* A call that fails says why here, in one line of English. Any call may be given NULL for it. */
typedef struct tvenc_error {
    char message[1024];
} tvenc_error;

typedef struct tvenc_ratio {
    int64_t num, den;
} tvenc_ratio;

/* ---- Configuration ---- */

/* Little-endian, with channels interleaved. Integers span a range of voltages; F32 is volts. */
typedef enum tvenc_sample_type {
    TVENC_USUAL_TYPE, /* S16; for dvi, U16 */
    TVENC_S16,
    TVENC_U16,
    TVENC_S8,
    TVENC_U8,
    TVENC_F32,
} tvenc_sample_type;

typedef enum tvenc_fit {
    TVENC_LETTERBOX, /* all of the picture, in its own shape */
    TVENC_CROP,      /* all of the screen, in the picture's shape */
    TVENC_STRETCH,   /* all of both */
} tvenc_fit;

/* How a field becomes the whole frame of a progressive standard. */
typedef enum tvenc_deinterlace {
    TVENC_INTERPOLATE, /* as TVENC_AVERAGE at the standard's own height; otherwise, scale it */
    TVENC_AVERAGE,     /* each missing line is the mean of its neighbours */
    TVENC_MEDIAN,      /* it is a median of nearby pixels, which keeps slanted edges sharp */
    TVENC_MEDIAN5,     /* the same, comparing only their top five bits */
} tvenc_deinterlace;

/* Shown in place of every picture. */
typedef enum tvenc_test_picture {
    TVENC_NO_TEST,
    TVENC_TEST_BARS,
    TVENC_TEST_RAMP
} tvenc_test_picture;

/* Wide-screen signalling. It describes the picture, and does not change it. */
typedef enum tvenc_wss {
    TVENC_NO_WSS,
    TVENC_WSS_4_3,
    TVENC_WSS_16_9, /* anamorphic */
    TVENC_WSS_14_9_LETTERBOX,
    TVENC_WSS_16_9_LETTERBOX,
    TVENC_WSS_AUTO,     /* whichever of those each frame is */
    TVENC_WSS_BITS,     /* 14 of wss_bits, bit 0 first; 525 lines add their CRC */
    TVENC_WSS_WITH_CRC, /* 525 lines: 20 of wss_bits, the last 6 being the CRC */
    /* ITU-R BT.1119 on lines 22 and 285, whose waveform is unconfirmed. */
    TVENC_WSS_BT1119,          /* 9 of wss_bits */
    TVENC_WSS_BT1119_WITH_CRC, /* 15 of them, likewise */
} tvenc_wss;

/* A raster as X11 gives it. Each array holds the active size, the start of sync, its end and the
 * total, in rising order and at most 8192. */
typedef struct tvenc_modeline {
    int64_t clock_hz;
    int horizontal[4], vertical[4];
    bool hsync_positive, vsync_positive;
    bool interlaced; /* the vertical total must then be odd */
    bool doublescan; /* each row is sent twice */
} tvenc_modeline;

typedef struct tvenc_config {
    size_t size;

    /* Names ignore letter case. `tvenc modes` lists them. */
    const char *standard; /* "ntsc" (default), "pal", "720p60", "640x480@60"... */
    const char *signal;   /* "cvbs", "ypbpr"... or a list, "cvbs,svideo"; default: the usual one */
    const char *cpu;      /* "scalar", "avx2", "avx512", "neon"; default: the fastest here */
    const tvenc_modeline *modeline; /* in place of a standard */
    bool progressive;               /* 240p or 288p in place of 525 or 625 interlaced lines */

    /* Up to TVENC_MAX_RATE_HZ. Default: the pixel clock; but twice that for 405 to 819 interlaced
     * lines, which is 27 MHz for 525 and 625. */
    tvenc_ratio rate_hz;
    tvenc_sample_type sample_type;
    double range_low_mv, range_high_mv; /* what an integer spans; default -320 to 960 */
    int dac_bits;        /* 1 to 16: use only this many of the top bits; default: all */
    bool sync_on_y_only; /* ypbpr: none on Pb and Pr */
    int dvi_control;     /* dvi: CTL0 to CTL3, as bits 0 to 3 */
    bool dvi_inverted;   /* dvi: every bit of the three data channels */

    uint32_t fsci;     /* the subcarrier's phase step, 2^32 to a turn; default: the nearest */
    bool free_run;     /* never restart the subcarrier at its exact phase */
    bool no_dot_crawl; /* NTSC: raise the subcarrier to a whole number of cycles a frame */

    tvenc_fit fit;
    tvenc_ratio aspect;       /* of the screen, from 1:4 to 4:1; default: the standard's */
    double underscan_percent; /* shrinks the picture, -100 to 90; negative enlarges it */
    double position_x;        /* moves it right by this many of the standard's pixels */
    double position_y;        /* moves it down by this many lines of the frame */

    bool nearest; /* scale with square-edged pixels */
    tvenc_deinterlace deinterlace;

    /* Lines of flicker filtering, 1 (off) to 7. Text and chroma follow flicker_lines unless
     * set. Default: off, but a whole picture on an interlaced standard gets the adaptive filter. */
    int flicker_lines, text_flicker_lines, chroma_flicker_lines;
    int text_enhancement; /* 0 to 7 */
    int contrast;         /* -3 to 4 */

    /* The -3 dB points, from 0.1 MHz. Default: 4/9 of the pixel clock, which is 6 MHz in
     * standard definition; but half that for Pb and Pr, and 1.5 MHz for chroma on a subcarrier.
     * Neither exceeds 4/9 of the sample rate. */
    double luma_bandwidth_hz, chroma_bandwidth_hz;

    /* What a chip's registers set besides. */
    double composite_bandwidth_hz; /* of luma in CVBS; default: luma_bandwidth_hz */
    bool composite_is_luma;        /* CVBS carries the Y of S-Video, and no colour */
    int frame_lines;               /* 627 in place of 625 */
    /* A chip's input raster, and how large it is on the screen, where it is centred. Pictures are
     * fitted to it, and the flicker filter counts its lines. All four are set, or none. */
    int input_width, input_height;
    double input_us, input_lines;
    double contrast_slope; /* 0.5 to 1.5 about mid-grey, in place of `contrast` */
    double dac_gain;       /* 0.5 to 1.4, on all levels */
    double pedestal_mv;    /* raises black over the whole screen, -300 to 400 */
    double brightness_mv;  /* raises it in the picture alone, -600 to 600 */
    tvenc_test_picture test_picture;
    unsigned silent_channels; /* bit n holds channel n at 0 mV */

    /* For the signal "rf", whose I and Q span +-1000 mV, or +-1 as F32. */
    const char *rf_system; /* "m", "g", "i", "l", "fm"...; default: the usual one */
    int64_t rf_offset_hz;  /* of the vision carrier */
    bool no_sound_carrier;

    bool mono;        /* no burst and no chroma; grey in RGB */
    bool secam_ident; /* the colour identification lines of each field */

    /* Data in the blanking of 525 and 625 lines; docs/data-lines.md gives the lines. Services that
     * want the same line are refused, or moved as info.notice then says. */
    tvenc_wss wss;
    uint32_t wss_bits;

    bool vits;        /* test lines: ITU-T J.63, or NTC-7 */
    bool acp;         /* pseudo-sync and AGC pulses */
    bool teletext;    /* frames will bring packets; 625 lines only */
    bool captions;    /* frames will bring captions; 525 interlaced lines take them even without */
    const char *vitc; /* the time code of frame 0: "01:00:00:00", or "01:00:00;00" to drop frames */

    /* From release 1.1. */
    bool csync_positive; /* on a channel that carries composite sync alone */
    /* Lets the picture leave the levels that a TV takes. So does a dac_gain, as a chip would. */
    bool no_legalise;
    /* Makes up for the droop of a DAC that holds each sample. Not where a sample is a pixel. */
    bool sinc_correction;
    bool no_group_delay; /* rf: leave out the system's pre-correction */
    /* For the signals "input-hsync" and "input-vsync", the syncs of a chip's graphics card. */
    bool input_hsync_positive, input_vsync_positive;
    double input_field_lines; /* 16 to 4096, in each field that is sent; default: the standard's */
    double input_vsync_us;    /* from its vertical sync to the standard's, up to 50000 */
    /* rf: the peak vision carrier, from 0.001 to 1 of full scale. Default: the most that never
     * clips. */
    double rf_level;
    const char *stereo;   /* rf: "nicam", "a2", "btsc"... or "auto"; default: mono */
    bool second_language; /* on that system, or on "auto"; only BTSC then keeps stereo too */
    bool rf_inverted;     /* the spectrum is mirrored about the vision carrier */
    /* For FM video. The defaults are its RF system's. */
    bool video_emphasis; /* that of ITU-R F.405 */
    double deviation_hz; /* for a volt, from 0.5 to 50 MHz */
    int64_t sound_subcarrier_hz;
    /* On 625 lines: a network's code in hex, and when the programme was to start: "DC1", or
     * "DC1,12-24T20:15". */
    const char *vps;
} tvenc_config;

/* ---- Pictures ---- */

typedef enum tvenc_model {
    TVENC_YCBCR, /* planes Y, Cb, Cr */
    TVENC_RGB,   /* planes R, G, B */
    TVENC_GREY,  /* plane 0 alone */
} tvenc_model;

typedef enum tvenc_matrix { TVENC_BT601, TVENC_BT709, TVENC_BT2020 } tvenc_matrix;

/* Where subsampled chroma lies among the pixels that it covers. */
typedef enum tvenc_siting {
    TVENC_SITED_LEFT,
    TVENC_SITED_CENTRE,
    TVENC_SITED_TOP_LEFT
} tvenc_siting;

typedef enum tvenc_field {
    TVENC_WHOLE,        /* a progressive picture */
    TVENC_TOP_FIELD,    /* rows 0, 2, 4... of an interlaced one */
    TVENC_BOTTOM_FIELD, /* rows 1, 3, 5... */
} tvenc_field;

typedef struct tvenc_plane {
    const void *data; /* the top left sample */
    ptrdiff_t stride; /* bytes from a row to the one below; may be negative */
    ptrdiff_t step;   /* bytes from a sample to the next, for packed formats; default: its size */
} tvenc_plane;

typedef struct tvenc_picture {
    size_t size;
    tvenc_plane planes[3];
    int width, height; /* 1 to TVENC_MAX_PICTURE_SIDE */
    tvenc_model model;
    int depth;          /* 8 (default) to 16; above 8, the low bits of native 16-bit words */
    int chroma_shift_x; /* YCbCr: log2 of the subsampling, 0 to 2 */
    int chroma_shift_y;
    tvenc_siting siting;
    tvenc_matrix matrix; /* YCbCr */
    bool full_range;     /* black to white is 0 to 255, as RGB usually is, not 16 to 235 */

    /* A field of the standard's height keeps its rows: if its parity is not the output's, the
     * picture moves up one line. Set `retimed` when the source has another field rate, so that
     * parity comes and goes; such a field is interpolated instead. */
    tvenc_field field;
    bool retimed;

    /* Width over height of a pixel. Default: square, but a picture of the standard's own size
     * has the standard's pixels. */
    tvenc_ratio pixel_aspect;
} tvenc_picture;

/* A caller's own waveform on one line, such as data that tvenc has no service for. It is added to
 * blanking on every channel that carries luma, and displaces any picture that it overlaps. */
typedef struct tvenc_line {
    size_t size;
    int line;        /* from 1, as the standards count; not one of the field sync */
    int count;       /* 1 to 8192 */
    const float *mv; /* from blanking */
    double start_us; /* of the first value after 0H */
    double rate_hz;  /* of the values; it need not be the sample rate */
} tvenc_line;

/* Laid over the whole screen, before the flicker filter: subtitles, a logo or a menu. It has
 * info.picture_width by info.picture_height pixels, and follows underscan and position. */
typedef struct tvenc_overlay {
    size_t size;
    tvenc_plane planes[4]; /* R, G, B and alpha, 8 bits each; the colours are multiplied by alpha */
    const bool *rows_used; /* false for each row that is all zeros, which saves time; may be NULL */
} tvenc_overlay;

/* What tvenc_stereo_run() makes of one sample of sound. Its contents are the library's own. */
typedef struct tvenc_stereo_sample {
    int16_t values[4];
    uint32_t sums[2];
} tvenc_stereo_sample;

typedef struct tvenc_frame {
    size_t size;
    int64_t number; /* 0 to TVENC_MAX_FRAME_NUMBER; sets the timing and the colour phase */
    /* What each field shows, in order of time. A NULL second means the first again, or, if that
     * is a field, its other field. A NULL first means black. */
    const tvenc_picture *pictures[2];

    const tvenc_line *lines; /* an array, each on a line of its own */
    size_t line_count;       /* at most TVENC_MAX_DATA_LINES */

    /* For rf: mono sound at TVENC_SOUND_RATE_HZ, whose sample 0 lies at the start of frame 0. Give
     * the frame's own samples and TVENC_FULL_SOUND_MARGIN more on each side; the rest count as
     * silence. TVENC_SOUND_MARGIN will do, with less exact treble at the frame's ends. A full-scale
     * tone of 400 Hz gives the system's full deviation, and only a limiter keeps treble within it.
     * The sum of all samples before these is the carrier's phase, which lets frames be rendered in
     * any order. */
    const int16_t *sound;
    int64_t sound_first, sound_count, sound_sum_before;

    /* Each field's two bytes of CEA-608, with their parity bits. 80h 80h is idle; two zeros leave
     * the line without a waveform. */
    uint8_t captions[2][2];
    /* Up to info.teletext_packets of TVENC_TELETEXT_BYTES each, back to back. They fill the lines
     * in order; one of all zeros leaves its line blank. */
    const uint8_t *teletext;
    size_t teletext_count;

    /* From release 1.1. */
    const tvenc_overlay *overlays[2]; /* for each field; NULL is none */
    /* For a stereo system, in place of `sound` and its sum. It needs the full margins. */
    const tvenc_stereo_sample *stereo;
} tvenc_frame;

/* ---- The encoder ---- */

typedef struct tvenc_encoder tvenc_encoder;

typedef struct tvenc_channel {
    const char *name;       /* "CVBS", "Y", "C"... */
    double low_mv, high_mv; /* what an integer sample spans */
    double sync_mv, black_mv, white_mv;
} tvenc_channel;

/* What a configuration came to. */
typedef struct tvenc_info {
    const char *standard, *signal, *cpu;
    tvenc_ratio rate_hz, frame_rate_hz;
    const tvenc_modeline *modeline; /* NULL unless the configuration gave one */
    bool progressive;
    int lines;  /* in a frame */
    int fields; /* in a frame: 1 or 2 */

    tvenc_sample_type sample_type;
    int channel_count;
    tvenc_channel channels[TVENC_MAX_CHANNELS];
    size_t sample_bytes;    /* of all channels together */
    size_t max_frame_bytes; /* frames differ by one sample at most */

    double subcarrier_hz; /* nominal; 0 without one */
    uint32_t fsci;        /* 0 for SECAM too */
    int sequence_frames;  /* after which the colour phase repeats */

    /* A picture of this size and pixel aspect fills the screen, row for line, in picture_us. */
    int picture_width, picture_height;
    tvenc_ratio pixel_aspect;
    double picture_us;
    tvenc_matrix matrix;

    const char *rf_system; /* NULL unless the signal is rf */
    int64_t rf_offset_hz;

    bool mono;
    bool takes_captions;
    int teletext_packets; /* that a frame has lines for */
    const char *notice;   /* what does not quite fit, such as a service that moved; or NULL */

    /* From release 1.1. */
    int width, height;                  /* of the standard's digital picture */
    tvenc_ratio aspect;                 /* of the screen */
    tvenc_ratio standard_subcarrier_hz; /* exact; zero if the standard has no composite form */
    int dac_bits;                       /* 0 if the samples use all their bits */
    bool sinc_correction;
    bool group_delay; /* rf: it is pre-corrected */
    double rf_level;
    /* rf: from the vision carrier, the ends of what it sends, and of its channel. */
    double rf_band_hz[2], rf_channel_hz[2];
    const char *stereo; /* NULL for mono */
    bool second_language, rf_inverted, video_emphasis;
    double deviation_hz; /* these two are 0 unless the video is FM */
    int64_t sound_subcarrier_hz;
    int first_field_packets; /* of teletext_packets */
    /* From the top: 2 bits for the sound, the 4 highest of the network's code, and the last 5 bytes
     * of VPS. 0 without VPS. */
    int64_t vps_label;
} tvenc_info;

/* The release, such as "1.0.0", in static storage. */
TVENC_API const char *tvenc_version(void);

/* Sets *encoder to a new encoder, which the caller closes, or to NULL on failure. It takes some
 * milliseconds, and any thread may call it at any time. */
TVENC_API tvenc_status tvenc_open(tvenc_encoder **encoder, const tvenc_config *config,
                                  tvenc_error *error);

/* Frees *encoder, which may be NULL, and sets it to NULL. */
TVENC_API void tvenc_close(tvenc_encoder **encoder);

/* Owned by the encoder, and constant until it is closed. Any thread may read it. */
TVENC_API const tvenc_info *tvenc_get_info(const tvenc_encoder *encoder);

/* How many samples come before `line` of `frame`. Lines count from 0 here, up to and including
 * info.lines. Returns -1 if either is out of range. Any thread may call it at any time. */
TVENC_API int64_t tvenc_samples_before(const tvenc_encoder *encoder, int64_t frame, int line);

/* Writes a frame to `samples`, which needs no alignment, and its length to *bytes if that is not
 * NULL. A `capacity` of info.max_frame_bytes is always enough. Allocates only when the pictures'
 * format, or the layout of the caller's own lines, is new. What the frame points to is only read,
 * and only during the call. */
TVENC_API tvenc_status tvenc_render_frame(tvenc_encoder *encoder, const tvenc_frame *frame,
                                          void *samples, size_t capacity, size_t *bytes,
                                          tvenc_error *error);

/* The same for `line_count` lines, at least one, from `first_line`, counted from 0 and all within
 * info.lines. Parts rendered in any order join into exactly the bytes of the whole frame. */
TVENC_API tvenc_status tvenc_render_lines(tvenc_encoder *encoder, const tvenc_frame *frame,
                                          int first_line, int line_count, void *samples,
                                          size_t capacity, size_t *bytes, tvenc_error *error);

/* How many values so far lay outside their channel's range, and were saturated. */
TVENC_API uint64_t tvenc_clipped_count(const tvenc_encoder *encoder);

/* ---- The sound limiter, from release 1.1 ---- */

/* Prepares sound for an encoder. It has memory, so one limiter takes all of the sound, in order. */
typedef struct tvenc_limiter tvenc_limiter;

/* For 1 or 2 channels, which are turned down together. If `encoder` makes rf, the sound is cut at
 * 15 kHz and kept within the system's deviation. Otherwise, or for NULL, it is only kept within
 * full scale. Sets *limiter, which the caller closes, or sets it to NULL on failure. */
TVENC_API tvenc_status tvenc_limiter_open(tvenc_limiter **limiter, const tvenc_encoder *encoder,
                                          int channels, tvenc_error *error);

/* Frees *limiter, which may be NULL, and sets it to NULL. */
TVENC_API void tvenc_limiter_close(tvenc_limiter **limiter);

/* Takes `count` samples of interleaved channels at TVENC_SOUND_RATE_HZ, where 1 is full scale, and
 * gives as many, TVENC_LIMITER_DELAY samples late. How the sound is divided up changes nothing. */
TVENC_API void tvenc_limiter_run(tvenc_limiter *limiter, const float *input, int16_t *output,
                                 size_t count);

/* Of the sound so far, the share that was turned down by over 3 dB, as a whole or in its treble. */
TVENC_API double tvenc_limiter_share(const tvenc_limiter *limiter);

/* ---- Stereo, from release 1.1 ---- */

/* Prepares sound for an encoder's stereo system. Like a limiter, it takes all of the sound, in
 * order. */
typedef struct tvenc_stereo tvenc_stereo;

/* It has limiters of its own, unless `no_limiter` is set. Sets *stereo, which the caller closes, or
 * sets it to NULL on failure. */
TVENC_API tvenc_status tvenc_stereo_open(tvenc_stereo **stereo, const tvenc_encoder *encoder,
                                         bool no_limiter, tvenc_error *error);

/* Frees *stereo, which may be NULL, and sets it to NULL. */
TVENC_API void tvenc_stereo_close(tvenc_stereo **stereo);

/* Takes `count` samples of left and right, interleaved, and as many of a second language in mono;
 * `second` may be NULL. Gives as many, TVENC_STEREO_DELAY samples late, so that the first is number
 * -TVENC_STEREO_DELAY. How the sound is divided up changes nothing. */
TVENC_API void tvenc_stereo_run(tvenc_stereo *stereo, const float *input, const float *second,
                                tvenc_stereo_sample *output, size_t count);

/* As tvenc_limiter_share(), for the first language. */
TVENC_API double tvenc_stereo_limited_share(const tvenc_stereo *stereo);

/* ---- Lists, from release 1.1 ---- */

typedef enum tvenc_list {
    TVENC_STANDARDS,
    TVENC_SIGNALS,
    TVENC_RF_SYSTEMS,
    TVENC_CHIPS,
    TVENC_CPU_PATHS, /* those that run here */
    TVENC_STEREO_SYSTEMS,
} tvenc_list;

/* A list's entries, from index 0, in static storage; NULL past the last. A description is a few
 * words, or empty. For an entry's figures, open an encoder and read its info. */
TVENC_API const char *tvenc_name_at(tvenc_list list, int index);
TVENC_API const char *tvenc_description_at(tvenc_list list, int index);

/* Whether tvenc_open() would take a configuration. It allocates nothing, and is quick. */
TVENC_API tvenc_status tvenc_check(const tvenc_config *config, tvenc_error *error);

/* ---- Chips ---- */

/* The registers of a Chrontel encoder. docs/chips.md says what each field does here. */
typedef struct tvenc_chip tvenc_chip;

/* Powers on "ch7004", "ch7013", "ch7011", "ch7015", "ch7301" or "ch7301c". Sets *chip, which the
 * caller closes, or sets it to NULL on failure. */
TVENC_API tvenc_status tvenc_chip_open(tvenc_chip **chip, const char *name, tvenc_error *error);

/* Frees *chip, which may be NULL, with its encoder, and sets it to NULL. */
TVENC_API void tvenc_chip_close(tvenc_chip **chip);

/* Programs a display mode for a centred, neutral picture, as a driver would. `standard` picks among
 * the colour systems that the mode has, and `signal` the output format; NULL gives the usual ones.
 * `tvenc modes --chip` lists the modes; the CH7301A has none, so give it -1. */
TVENC_API tvenc_status tvenc_chip_program(tvenc_chip *chip, int mode, const char *standard,
                                          const char *signal, tvenc_error *error);

/* One register. Addresses wrap as on the chip; those with no register read 0 and ignore writes. */
TVENC_API uint8_t tvenc_chip_read(tvenc_chip *chip, uint8_t address);
TVENC_API void tvenc_chip_write(tvenc_chip *chip, uint8_t address, uint8_t value);

/* One field or whole register, by its datasheet name, such as "FSCI", "HP" or "VBW". An unknown
 * name is refused; so is setting a read-only field, or a value wider than the field. */
TVENC_API tvenc_status tvenc_chip_get(const tvenc_chip *chip, const char *name, uint32_t *value,
                                      tvenc_error *error);
TVENC_API tvenc_status tvenc_chip_set(tvenc_chip *chip, const char *name, uint32_t value,
                                      tvenc_error *error);

/* An I2C transaction to a 7-bit device address: a write of `write_count` bytes, of which the first
 * is the register address byte, then a restart and a read. Either count may be 0, with NULL.
 * Returns whether the chip acknowledged; it answers at 75h, and at 76h if it has an address pin. */
TVENC_API bool tvenc_chip_i2c(tvenc_chip *chip, uint8_t device, const uint8_t *written,
                              size_t write_count, uint8_t *read, size_t read_count);

/* Says which DACs have a load, for connection sensing: bit n for DAC n. On the CH7004C and CH7013A,
 * bits 0 to 2 are CVBS, C and Y; on the CH7301A, bit 4 is the DVI hot plug. Default: none. */
TVENC_API void tvenc_chip_set_loads(tvenc_chip *chip, unsigned loads);

/* Fills in what the registers decide. Of the caller's fields, these count: cpu, sample_type, the
 * range, fit, aspect, underscan_percent, the position, nearest, sync_on_y_only, those for rf and
 * data; `signal`, to choose among the chip's outputs; `rate_hz`, in place of the DAC rate; and, in
 * bypass and on the CH7301A, `standard` or `modeline`. *config then points into the chip, until the
 * next call. */
TVENC_API tvenc_status tvenc_chip_configure(tvenc_chip *chip, tvenc_config *config,
                                            tvenc_error *error);

/* Why a TV would not like the last configuration, from index 0; NULL past the last warning. The
 * chip owns the text until its next configuration. */
TVENC_API const char *tvenc_chip_warning(const tvenc_chip *chip, int index);

/* Call this before each frame, as the chip takes up its registers between frames. It sets *encoder
 * to one for the registers as they are now, and for `wishes` as in tvenc_chip_configure(); those
 * are looked at only when a register has changed. The chip owns the encoder until the next call. */
TVENC_API tvenc_status tvenc_chip_next_frame(tvenc_chip *chip, const tvenc_config *wishes,
                                             tvenc_encoder **encoder, tvenc_error *error);

/* ---- Looking into a chip, from release 1.1 ---- */

/* Such as "ch7004", and "CH7004C", in static storage. */
TVENC_API const char *tvenc_chip_name(const tvenc_chip *chip);
TVENC_API const char *tvenc_chip_full_name(const tvenc_chip *chip);

typedef struct tvenc_chip_mode {
    size_t size;
    int width, height; /* of the input */
    bool interlaced_input;
    uint32_t fsci;        /* for the usual standard; 0 if that has no subcarrier */
    const char *standard; /* the usual one */
    tvenc_ratio scale;    /* TV lines for each line of the input */
    tvenc_ratio rate_hz;  /* of the DACs */
    double pixel_clock_hz;
} tvenc_chip_mode;

typedef struct tvenc_chip_register {
    size_t size;
    uint8_t address;
    uint8_t value; /* as it would be written */
    bool read_only;
    const char *name;
} tvenc_chip_register;

typedef struct tvenc_chip_field {
    size_t size;
    uint8_t address; /* of its lowest bit */
    bool read_only;
    int width; /* in bits */
    uint32_t value;
    const char *name;
} tvenc_chip_field;

/* Each fills in an entry, from index 0, or returns false past the last. A mode's index is its
 * number. Names last until the chip is closed. */
TVENC_API bool tvenc_chip_mode_at(const tvenc_chip *chip, int index, tvenc_chip_mode *mode);
TVENC_API bool tvenc_chip_register_at(const tvenc_chip *chip, int index,
                                      tvenc_chip_register *entry);
TVENC_API bool tvenc_chip_field_at(const tvenc_chip *chip, int index, tvenc_chip_field *field);

/* The mode that the registers choose, or -1. */
TVENC_API int tvenc_chip_current_mode(const tvenc_chip *chip);

/* The graphics card's share of the vertical position, in lines of the input: how much later than
 * under Linux's driver its vertical sync follows the picture. Default: 0. It is in no register, and
 * tvenc_chip_program() allows for it. */
TVENC_API tvenc_status tvenc_chip_set_input_porch(tvenc_chip *chip, int lines, tvenc_error *error);
TVENC_API int tvenc_chip_input_porch(const tvenc_chip *chip);

/* Whether the CH7301 pulls TLDET low: the hot plug has changed since HPIR was last high, and HPIE
 * or HPIE2 lets that out. */
TVENC_API bool tvenc_chip_interrupt(const tvenc_chip *chip);

/* Rewrites registers that an earlier release printed, so that they give the picture that they gave
 * there. Release 1's `format` is 1, and today's is TVENC_REGISTER_FORMAT. Returns whether any
 * register changed. */
TVENC_API bool tvenc_chip_migrate(tvenc_chip *chip, int format);

/* Writes the gain and black level that the datasheets recommend for the present formats, and turns
 * the CH7015A's switches to the pins that carry them. */
TVENC_API void tvenc_chip_program_outputs(tvenc_chip *chip);

/* Writes a register so that it reads back as `value`, as from a dump. An address that only mirrors
 * a lower one is ignored. */
TVENC_API void tvenc_chip_restore(tvenc_chip *chip, uint8_t address, uint8_t value);

/* What a chip expects on its pixel bus. */
typedef struct tvenc_input_port {
    size_t size;
    /* The words of one pixel, each with its bits from the top down: "R7" is the top bit of red, and
     * "--" is unused. YCbCr has no words here: its bytes are Cb, Y, Cr, Y. */
    const char *words[3];
    int ycbcr_idf; /* the value of IDF that chooses those bytes */
    bool embedded_sync;
    int width, height, h_total, v_total, fields;
    int first_pixel;    /* after the leading edge of horizontal sync */
    int first_lines[2]; /* of the top field and the bottom one, from 1 */
    tvenc_ratio frame_rate_hz;

    /* Luma that passes through to the TV's vertical blanking. */
    int tv_lines, passed_count;
    struct {
        int tv_line;
        double input_line; /* the middle of a Hann window, passed_filter_lines wide */
    } passed[TVENC_MAX_PASSED_LINES];
    int passed_filter_lines;
    int passed_first, passed_width;         /* the pixels that fall within the TV's active line */
    double passed_start_us, passed_rate_hz; /* of those pixels */
} tvenc_input_port;

/* `config` is what the chip gave. With a NULL chip, the port is BT.656 for the configuration's
 * lines. */
TVENC_API tvenc_status tvenc_chip_input_port(const tvenc_chip *chip, const tvenc_config *config,
                                             tvenc_input_port *port, tvenc_error *error);

#ifdef __cplusplus
}
#endif

#endif
