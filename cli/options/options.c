#include "cli/options/options.h"

#include <string.h>

#include "base/numbers.h"
#include "devices/tv_channels.h"
#include "formats/samples/sample_types.h"

#define NAME_LIST(function, ...)                                                                   \
    static const char *function(int index)                                                         \
    {                                                                                              \
        static const char *const NAMES[] = {__VA_ARGS__, NULL};                                    \
        return NAMES[index];                                                                       \
    }

/* In the order of their enums. */
NAME_LIST(fit_at, "letterbox", "crop", "stretch")
NAME_LIST(deinterlace_at, "auto", "average", "median", "median5")
NAME_LIST(decoder_at, "comb", "notch")
NAME_LIST(scan_at, "auto", "progressive", "top-first", "bottom-first")

#define LIBRARY_LIST(function, list)                                                               \
    static const char *function(int index)                                                         \
    {                                                                                              \
        return tvenc_name_at(list, index);                                                         \
    }

LIBRARY_LIST(standard_at, TVENC_STANDARDS)
LIBRARY_LIST(signal_at, TVENC_SIGNALS)
LIBRARY_LIST(rf_system_at, TVENC_RF_SYSTEMS)
LIBRARY_LIST(stereo_at, TVENC_STEREO_SYSTEMS)
LIBRARY_LIST(chip_at, TVENC_CHIPS)
LIBRARY_LIST(cpu_path_at, TVENC_CPU_PATHS)

static const char *target_at(int index)
{
    return index == 0 ? "none" : device_at(index - 1) ? device_at(index - 1)->name : NULL;
}

const struct device *target_device(const struct settings *settings)
{
    return device_at(settings->target - 1);
}

const char *channel_plan_of(const struct settings *settings)
{
    return was_given(settings, "channel-plan") ? channel_plan_at(settings->channel_plan) : NULL;
}

const char *wss_name_at(int index)
{
    static const char *const NAMES[] = {"4:3",  "16:9", "14:9-letterbox", "16:9-letterbox",
                                        "auto", NULL};
    return NAMES[index];
}

#define AT(field) offsetof(struct settings, field)
#define GROUP(title)                                                                               \
    {                                                                                              \
        .help = (title)                                                                            \
    }

enum {
    STREAM = FOR_ENCODE | FOR_PLAY,
    ENCODING = STREAM | IN_LINEUP,
    CHIPS = ENCODING | FOR_REGISTERS,
    MONITOR = FOR_PREVIEW | FOR_SCOPE,
    ALL = STREAM | FOR_REGISTERS | FOR_MODES | FOR_TRACKS | FOR_DEVICES | MONITOR
};

/* clang-format off */
static const struct option_row OPTIONS[] = {
    GROUP("Common options"),
    {"output", 'o', "FILE", FOR_ENCODE,
     "where the samples go: a file, a pipe, or - for standard output. .wav is WAV, .tbc is "
     "ld-decode's format, and anything else is headerless",
     VALUE_TEXT, AT(output)},
    {"standard", 'm', "NAME", CHIPS,
     "ntsc (default), pal, secam, 480p, 1080i50, 640x480@60 and more: see 'tvenc modes'",
     VALUE_TEXT, AT(config.standard), .choice_at = standard_at},
    {"signal", 0, "NAME", STREAM | FOR_REGISTERS,
     "cvbs, svideo, ypbpr, scart, rgbs, rgsb, vga, dvi, dvi-serial or rf, or a list such as "
     "cvbs,svideo (default: the standard's usual one)",
     VALUE_TEXT, AT(config.signal), .choice_at = signal_at},
    {"rate", 's', "RATE", STREAM,
     "samples a second: 27000000, 27e6, 27M, 13.5MHz, 315000000/22 or 4fsc (default: 27M "
     "for 525 and 625 lines, else the pixel clock)",
     VALUE_RATE, AT(rate)},
    {"type", 't', "TYPE", FOR_ENCODE,
     "u8, s8, u16, s16 or f32; for rf, cu8, cs8, cs16 or cf32 (default: the output's "
     "extension, else s16)",
     VALUE_CHOICE, AT(sample_type), .choice_at = sample_type_name_at},
    {"target", 0, "NAME", FOR_ENCODE,
     "fl2k, hackrf, bladerf, pluto or uhd: pick the type and a rate that it has, and print the "
     "command that plays the output",
     VALUE_CHOICE, AT(target), .choice_at = target_at},
    {"sdr", 0, "ARGS", FOR_PLAY,
     "transmit with this SoapySDR device, such as driver=hackrf, in place of an FL2000",
     VALUE_TEXT, AT(device.sdr)},
    {"gain", 0, "DB", FOR_PLAY,
     "its gain, or that of its stages, such as VGA=20,AMP=14 (default: the lowest)",
     VALUE_TEXT, AT(device.gain)},
    {"antenna", 0, "NAME", FOR_PLAY,
     "its antenna port",
     VALUE_TEXT, AT(device.antenna)},
    {"dacs", 0, "R,G,B", FOR_PLAY,
     "what the red, green and blue DACs play: channels by name, left or right for sound, or - "
     "(default: the channels in order, but Pr,Y,Pb)",
     VALUE_TEXT, AT(device.dacs)},
    {"device", 0, "N", FOR_PLAY,
     "which dongle, from 0",
     VALUE_INT, AT(device.index), 0, 255},
    {"output", 'o', "FILE", FOR_PREVIEW,
     "a .png for one frame; .mp4, .mkv or .y4m for all; or - for y4m on standard output",
     VALUE_TEXT, AT(output)},
    {"output", 'o', "FILE", FOR_SCOPE,
     "also draw the first frame's waveform, vertical interval, vectors and spectrum, as .png or .svg",
     VALUE_TEXT, AT(output)},
    {"frame", 0, "N", MONITOR,
     "begin at frame N of the file, counted from 0",
     VALUE_INT64, AT(first_frame), 0, TVENC_MAX_FRAME_NUMBER},
    {"frames", 0, "N", MONITOR,
     "stop after N frames",
     VALUE_INT64, AT(frames), 1, TVENC_MAX_FRAME_NUMBER},
    {"line", 0, "N", FOR_SCOPE,
     "plot this line, counted from 1 (default: a third of the way down the picture)",
     VALUE_INT, AT(line), 1, 8192},
    {"decoder", 0, "NAME", FOR_PREVIEW,
     "for NTSC and PAL: comb (default), or notch, which shows dot crawl and cross-colour as a "
     "cheap set would",
     VALUE_CHOICE, AT(decoder), .choice_at = decoder_at},
    {"fields", 0, NULL, FOR_PREVIEW,
     "show fields one by one, so that flicker can be seen; in a .png, side by side",
     VALUE_NONE, AT(by_fields)},
    {"raster", 0, NULL, FOR_PREVIEW,
     "show the whole raster, with its blanking and sync",
     VALUE_NONE, AT(whole_raster)},
    {"aspect", 0, "W:H", FOR_PREVIEW,
     "the shape of the screen (default: as it was encoded, else the standard's)",
     VALUE_ASPECT, AT(config.aspect)},
    {"second-sound", 0, NULL, FOR_PREVIEW,
     "take the second language of rf in place of the first",
     VALUE_NONE, AT(wants_second_language)},
    {"overwrite", 'y', NULL, FOR_ENCODE | MONITOR,
     "replace existing files, once the new ones are whole",
     VALUE_NONE, AT(overwrite)},

    GROUP("Files that do not describe themselves"),
    {"standard", 'm', "NAME", MONITOR,
     "ntsc (default), pal, secam and more: see 'tvenc modes'",
     VALUE_TEXT, AT(config.standard), .choice_at = standard_at},
    {"rate", 's', "RATE", MONITOR,
     "samples a second, such as 16M or 4fsc; it may be some hundreds of ppm off",
     VALUE_RATE, AT(rate)},
    {"type", 't', "TYPE", MONITOR,
     "u8, s8, u16, s16 or f32; for rf, cu8, cs8, cs16 or cf32 (default: the extension)",
     VALUE_CHOICE, AT(sample_type), .choice_at = sample_type_name_at},
    {"signal", 0, "NAME", MONITOR,
     "what the channels are (default: the standard's usual one); in tvenc's own file of several "
     "signals, which to look at",
     VALUE_TEXT, AT(config.signal), .choice_at = signal_at},
    {"range", 0, "LOW:HIGH", MONITOR,
     "the millivolts that an integer type spans (default: go by the size of sync)",
     VALUE_PAIR, AT(range_mv), -5000, 5000, ":"},
    {"progressive", 0, NULL, MONITOR,
     "it is 240p or 288p",
     VALUE_NONE, AT(config.progressive)},
    {"modeline", 0, "TEXT", MONITOR,
     "its X11 modeline, in place of a standard",
     VALUE_TEXT, AT(modeline)},
    {"mono", 0, NULL, MONITOR,
     "it has no colour, or none is to be decoded",
     VALUE_NONE, AT(config.mono)},
    {"sinc-correction", 0, NULL, MONITOR,
     "it is corrected for a DAC that holds each sample, so look at it behind one",
     VALUE_NONE, AT(config.sinc_correction)},
    {"rf-system", 0, "NAME", MONITOR,
     "m, n, b, g, d, k, i, l, a or e; or fm or fpv for FM video (default: the standard's usual one)",
     VALUE_TEXT, AT(config.rf_system), .choice_at = rf_system_at},
    {"offset", 0, "HZ", MONITOR,
     "where the vision carrier is in the IQ, to within 100 kHz (default 0)",
     VALUE_TEXT, AT(offset)},
    {"no-group-delay", 0, NULL, MONITOR,
     "rf: its group delay is not pre-corrected",
     VALUE_NONE, AT(config.no_group_delay)},
    {"stereo", 0, "NAME", MONITOR,
     "its stereo system (default: whichever is found)",
     VALUE_TEXT, AT(config.stereo), .choice_at = stereo_at},

    GROUP("Which part"),
    {"start", 0, "TIME", ENCODING,
     "begin here in the source: 90, 1:30, 01:02:03.5 or 500ms",
     VALUE_TIME, AT(start_ticks)},
    {"duration", 0, "TIME", ENCODING,
     "stop after this long",
     VALUE_TIME, AT(duration_ticks), 1},
    {"frames", 0, "N", ENCODING,
     "stop after N frames of output",
     VALUE_INT64, AT(frames), 1, TVENC_MAX_FRAME_NUMBER},
    {"first-frame", 0, "N", FOR_ENCODE,
     "begin at output frame N, counted from 0, with exactly the bytes that a whole run has there",
     VALUE_INT64, AT(first_frame), 0, TVENC_MAX_FRAME_NUMBER},
    {"hold", 0, "TIME", ENCODING,
     "show each still or pattern this long (default: a second; the last lasts to the end of "
     "--duration or --frames, or for ever on a pipe)",
     VALUE_TIME, AT(hold_ticks), TICKS_PER_SECOND / 1000.0},
    {"repeat", 0, NULL, ENCODING,
     "go round the inputs again and again",
     VALUE_NONE, AT(repeat)},
    {"shuffle", 0, NULL, ENCODING,
     "play the inputs in a random order, and in another each time round",
     VALUE_NONE, AT(shuffle)},
    {"seed", 0, "N", ENCODING,
     "the same number gives the same order (default: a new one, which the summary names)",
     VALUE_INT64, AT(seed), 0, UINT32_MAX},
    {"live", 0, NULL, ENCODING,
     "the input is a pipe with a clock of its own, and the output never waits for it",
     VALUE_NONE, AT(is_live)},
    {"loop", 0, NULL, FOR_ENCODE,
     "lengthen the output to where it can repeat without a jump in sync or colour",
     VALUE_NONE, AT(loop)},

    GROUP("Tracks and overlays"),
    {"programme", 0, "N", ENCODING,
     "of a broadcast recording, as 'tvenc tracks' numbers them",
     VALUE_INT, AT(wishes.programme), 1, 65535},
    {"video-track", 0, "N", ENCODING,
     "default: the first that is flagged default, else the first",
     VALUE_TEXT, AT(wishes.tracks[TRACK_VIDEO])},
    {"sound-track", 0, "WHICH", ENCODING,
     "a number, a language such as deu or de, or none (default: likewise)",
     VALUE_TEXT, AT(wishes.tracks[TRACK_SOUND])},
    {"second-sound", 0, "WHICH", ENCODING,
     "another track, to send as the second language of a stereo system",
     VALUE_TEXT, AT(wishes.second_sound)},
    {"subtitles", 0, "WHICH", ENCODING,
     "draw a track, by number or language, or a file; or none (default: only forced ones)",
     VALUE_PATH, AT(subtitles)},
    {"logo", 0, "FILE", ENCODING,
     "a picture to lay over the top right corner",
     VALUE_PATH, AT(logo)},

    GROUP("RF and sound"),
    {"rf-system", 0, "NAME", ENCODING,
     "m, n, b, g, d, k, i, l, a or e; or fm or fpv for FM video (default: the standard's usual one)",
     VALUE_TEXT, AT(config.rf_system), .choice_at = rf_system_at},
    {"offset", 0, "HZ", STREAM,
     "put the vision carrier here in the IQ, such as -2M, and tune to make up for it (default 0)",
     VALUE_TEXT, AT(offset)},
    {"channel", 0, "N", ENCODING | MONITOR,
     "the channel to tune to, such as 3 or S21",
     VALUE_TEXT, AT(channel)},
    {"channel-plan", 0, "NAME", ENCODING | MONITOR,
     "us, us-cable, japan, europe, oirt, australia and more: see 'tvenc modes' (default: by the "
     "system)",
     VALUE_CHOICE, AT(channel_plan), .choice_at = channel_plan_at},
    {"frequency", 0, "HZ", ENCODING | MONITOR,
     "the channel's vision carrier instead, such as 591.25M",
     VALUE_FREQUENCY, AT(vision_hz), 1e6, 1e11},
    {"lineup", 0, "FILE", STREAM,
     "several channels in one RF output: a line for each, with its inputs and options",
     VALUE_TEXT, AT(lineup)},
    {"rf-level", 0, "FRACTION", ENCODING,
     "the peak vision carrier, as a share of full scale (default: the most that never clips)",
     VALUE_NUMBER, AT(config.rf_level), 0.001, 1, ""},
    {"no-group-delay", 0, NULL, ENCODING,
     "rf: leave out the system's pre-correction of group delay",
     VALUE_NONE, AT(config.no_group_delay)},
    {"invert", 0, NULL, ENCODING | MONITOR,
     "rf: mirror the spectrum about the vision carrier, as some converters do",
     VALUE_NONE, AT(config.rf_inverted)},
    {"deviation", 0, "HZ", ENCODING | MONITOR,
     "FM video: its swing for a volt (default 8M)",
     VALUE_FREQUENCY, AT(deviation_hz), 5e5, 5e7},
    {"emphasis", 0, NULL, ENCODING | MONITOR,
     "FM video: the pre-emphasis of CCIR 405",
     VALUE_NONE, AT(config.video_emphasis)},
    {"sound-subcarrier", 0, "HZ", ENCODING | MONITOR,
     "FM video: where its sound goes (default 6.5M)",
     VALUE_FREQUENCY, AT(config.sound_subcarrier_hz), 4e6, 12e6},
    {"stereo", 0, "NAME", ENCODING,
     "rf: nicam, a2, btsc, or auto for the system's usual one (default: mono)",
     VALUE_TEXT, AT(config.stereo), .choice_at = stereo_at},
    {"volume", 0, "GAIN", ENCODING,
     "raise or lower the sound, by a factor such as 0.5 or by decibels such as -6dB",
     VALUE_GAIN, AT(volume), 0, 100},
    {"no-limiter", 0, NULL, ENCODING,
     "let loud sound clip, and in rf pass 15 kHz and the system's deviation",
     VALUE_NONE, AT(no_limiter)},
    {"no-sound", 0, NULL, ENCODING,
     "rf: leave out the sound carrier",
     VALUE_NONE, AT(config.no_sound_carrier)},
    {"audio", 0, "FILE.wav", FOR_ENCODE,
     "also write the sound, at 48 kHz and exactly as long as the picture",
     VALUE_TEXT, AT(audio)},

    GROUP("Rasters and channels"),
    {"progressive", 0, NULL, ENCODING,
     "240p or 288p in place of 525 or 625 interlaced lines",
     VALUE_NONE, AT(config.progressive)},
    {"modeline", 0, "TEXT", ENCODING,
     "an X11 modeline in place of a standard",
     VALUE_TEXT, AT(modeline)},
    {"mono", 0, NULL, ENCODING,
     "black and white: no burst and no chroma",
     VALUE_NONE, AT(config.mono)},
    {"sync-on-y", 0, NULL, ENCODING,
     "ypbpr: leave sync off Pb and Pr",
     VALUE_NONE, AT(config.sync_on_y_only)},
    {"dvi-ctl", 0, "N", FOR_ENCODE,
     "dvi: the bits CTL3 to CTL0, as a number from 0 to 15",
     VALUE_INT, AT(config.dvi_control), 0, 15},
    {"split", 0, NULL, FOR_ENCODE,
     "write a file for each channel: out.s16 becomes out-Y.s16, out-C.s16 and so on",
     VALUE_NONE, AT(split)},

    GROUP("Size and position"),
    {"fit", 0, "HOW", ENCODING,
     "letterbox (default), crop or stretch",
     VALUE_CHOICE, AT(fit), .choice_at = fit_at},
    {"aspect", 0, "W:H", ENCODING,
     "the shape of the screen, such as 4:3 or 16:9 (default: the standard's)",
     VALUE_ASPECT, AT(config.aspect)},
    {"underscan", 0, "PERCENT", ENCODING,
     "shrink the picture, so that a TV's bezel hides none of it; negative enlarges it",
     VALUE_NUMBER, AT(config.underscan_percent), -100, 90, "%"},
    {"position", 0, "X,Y", ENCODING,
     "move the picture right by X of the standard's pixels and down by Y lines",
     VALUE_PAIR, AT(position), -4096, 4096, ","},
    {"nearest", 0, NULL, ENCODING,
     "scale with square-edged pixels, for pixel art",
     VALUE_NONE, AT(config.nearest)},

    GROUP("Picture filters"),
    {"flicker", 0, "LINES", ENCODING,
     "flicker filter, 1 (off) to 7 (default: an adaptive one, for a progressive source on "
     "an interlaced standard)",
     VALUE_INT, AT(config.flicker_lines), 1, 7},
    {"text-flicker", 0, "LINES", ENCODING,
     "the same for fine horizontal detail alone",
     VALUE_INT, AT(config.text_flicker_lines), 1, 7},
    {"chroma-flicker", 0, "LINES", ENCODING,
     "the same for colour alone",
     VALUE_INT, AT(config.chroma_flicker_lines), 1, 7},
    {"text", 0, "N", ENCODING,
     "text enhancement, 0 (default, off) to 7",
     VALUE_INT, AT(config.text_enhancement), 0, 7},
    {"contrast", 0, "N", ENCODING,
     "-3 (deeper blacks) to 4 (brighter whites); default 0",
     VALUE_INT, AT(config.contrast), -3, 4},
    {"deinterlace", 0, "HOW", ENCODING,
     "for an interlaced source on a progressive standard: auto (default), average, median, or "
     "median5, which compares five bits",
     VALUE_CHOICE, AT(deinterlace), .choice_at = deinterlace_at},
    {"luma-bandwidth", 0, "MHZ", ENCODING,
     "the -3 dB point of luma (default 6 in standard definition)",
     VALUE_NUMBER, AT(luma_bandwidth_mhz), 0.1, 1000, "MHz"},
    {"chroma-bandwidth", 0, "MHZ", ENCODING,
     "the -3 dB point of chroma (default 1.5 on a subcarrier)",
     VALUE_NUMBER, AT(chroma_bandwidth_mhz), 0.1, 1000, "MHz"},

    GROUP("Levels and subcarrier"),
    {"range", 0, "LOW:HIGH", ENCODING,
     "the millivolts that an integer type spans (default -320:960)",
     VALUE_PAIR, AT(range_mv), -5000, 5000, ":"},
    {"no-legalise", 0, NULL, ENCODING,
     "let the picture leave the levels that a TV takes, such as -260 to 960 mV in composite",
     VALUE_NONE, AT(config.no_legalise)},
    {"dac-bits", 0, "N", STREAM,
     "round the samples to the steps of an N-bit DAC",
     VALUE_INT, AT(config.dac_bits), 1, 16},
    {"sinc-correction", 0, NULL, ENCODING,
     "make up for the droop of a DAC that holds each sample (default: only for an FL2000)",
     VALUE_NONE, AT(config.sinc_correction)},
    {"no-sinc-correction", 0, NULL, ENCODING,
     "leave that out",
     VALUE_NONE, AT(no_sinc_correction)},
    {"fsci", 0, "N", ENCODING,
     "the subcarrier's phase step for each sample, 2^32 to a turn",
     VALUE_INT64, AT(fsci), 1, UINT32_MAX},
    {"free-run", 0, NULL, ENCODING,
     "never restart the subcarrier at its exact phase",
     VALUE_NONE, AT(config.free_run)},
    {"no-dot-crawl", 0, NULL, ENCODING,
     "NTSC: hold the dot pattern still, by raising the subcarrier 15 Hz",
     VALUE_NONE, AT(config.no_dot_crawl)},

    GROUP("Data lines"),
    {"wss", 0, "SHAPE", ENCODING,
     "wide-screen signalling: 4:3, 16:9 (which also sets --aspect), 14:9-letterbox, "
     "16:9-letterbox, auto, or 14 bits as a number such as 0x0007",
     VALUE_TEXT, AT(wss), .choice_at = wss_name_at},
    {"captions", 0, "WHICH", ENCODING,
     "closed captions from an SCC, SubRip or WebVTT file, or from a subtitle track by number or "
     "language (default: the source's own, on 525 lines)",
     VALUE_PATH, AT(captions)},
    {"no-captions", 0, NULL, ENCODING,
     "leave out the source's own captions",
     VALUE_NONE, AT(no_captions)},
    {"teletext", 0, "WHICH", ENCODING,
     "pages from a .tti file or a folder of them; packets from a .t42 file, a pipe or a .ts "
     "recording; or the input's own, by its track's number or language",
     VALUE_PATH, AT(teletext)},
    {"teletext-subtitles", 0, "WHICH", ENCODING,
     "send a file or a track of subtitles as page 888",
     VALUE_PATH, AT(teletext_subtitles)},
    {"station", 0, "NAME", ENCODING,
     "the name at the top of those pages (default tvenc)",
     VALUE_TEXT, AT(station)},
    {"clock", 0, "TIME", ENCODING,
     "their clock at frame 0: now, or 2026-12-24T20:15+01:00 (default: now for play and --live, "
     "else the start of 2000)",
     VALUE_TEXT, AT(clock)},
    {"vps", 0, "LABEL", ENCODING,
     "a network's code, and a programme's start, for video recorders: DC1 or DC1,12-24T20:15",
     VALUE_TEXT, AT(config.vps)},
    {"vitc", 0, "HH:MM:SS:FF", ENCODING,
     "time code, counting from this; HH:MM:SS.FF or ;FF for drop-frame",
     VALUE_TEXT, AT(config.vitc)},
    {"vits", 0, NULL, ENCODING,
     "test lines: J.63 on 625 lines, NTC-7 on 525",
     VALUE_NONE, AT(config.vits)},
    {"acp", 0, NULL, ENCODING,
     "pseudo-sync and AGC pulses, to test capture cards and time-base correctors",
     VALUE_NONE, AT(config.acp)},
    {"secam-ident", 0, NULL, ENCODING,
     "SECAM's field identification lines",
     VALUE_NONE, AT(config.secam_ident)},

    GROUP("Chips"),
    {"chip", 0, "NAME", CHIPS | FOR_MODES,
     "ch7004, ch7013, ch7011, ch7015, ch7301 or ch7301c",
     VALUE_TEXT, AT(chip), .choice_at = chip_at},
    {"mode", 0, "N", CHIPS,
     "program this display mode, for a centred and neutral picture",
     VALUE_INT, AT(mode), 0, 999},
    {"registers", 0, "FILE", CHIPS,
     "program the chip from its power-on state instead: address and value pairs, i2cset lines "
     "or i2cdump's output",
     VALUE_PATH, AT(registers)},
    {"input-porch", 0, "LINES", CHIPS,
     "the graphics card's share of the vertical position (default 0, as in Linux)",
     VALUE_INT, AT(input_porch), -TVENC_MAX_PORCH, TVENC_MAX_PORCH},
    {"set", 0, "FIELD=VALUE", CHIPS,
     "then set a field by its datasheet name; may be repeated",
     VALUE_LIST, AT(fields)},
    {"i2cset", 0, NULL, FOR_REGISTERS,
     "print i2cset commands",
     VALUE_NONE, AT(as_i2cset)},

    GROUP("Inputs that do not describe themselves"),
    {"input-size", 0, "WxH", ENCODING,
     "read headerless frames of this size",
     VALUE_PAIR, AT(input_size), 1, TVENC_MAX_PICTURE_SIDE, "xX"},
    {"input-format", 0, "NAME", ENCODING,
     "their pixel format, by FFmpeg's name, such as rgb24 (default yuv420p); or, with no "
     "size, bt656, or bus or bus-raster for a capture of a chip's input",
     VALUE_TEXT, AT(input_format)},
    {"input-rate", 0, "FPS", ENCODING,
     "their frame rate: 25, 29.97 or 30000/1001 (default: the standard's)",
     VALUE_FRAME_RATE, AT(input_rate_hz)},
    {"input-scan", 0, "HOW", ENCODING,
     "auto (default), progressive, top-first or bottom-first, where a source is tagged wrongly "
     "or not at all",
     VALUE_CHOICE, AT(scan), .choice_at = scan_at},

    GROUP("Running"),
    {"threads", 0, "N", STREAM,
     "default: one for each core, up to 16",
     VALUE_INT, AT(threads), 1, 256},
    {"cpu", 0, "NAME", STREAM,
     "scalar, avx2, avx512 or neon (default: the fastest here)",
     VALUE_TEXT, AT(config.cpu), .choice_at = cpu_path_at},
    {"quiet", 'q', NULL, ALL,
     "print only errors and warnings",
     VALUE_NONE, AT(quiet)},
    {"json", 0, NULL, ALL & ~(FOR_PLAY | FOR_PREVIEW),
     "print the result as JSON",
     VALUE_NONE, AT(json)},
    {"help", 'h', NULL, ALL,
     "show this help",
     VALUE_NONE, AT(help)},
};
/* clang-format on */

_Static_assert(COUNT_OF(OPTIONS) <= MAX_OPTIONS, "settings.given is too short");

static const struct option_rule RULES[] = {
    {"duration", "frames", false},
    {"modeline", "standard", false},
    {"channel", "frequency", false},
    {"captions", "no-captions", false},
    {"sinc-correction", "no-sinc-correction", false},
    {"loop", "free-run", false},
    {"loop", "first-frame", false},
    {"seed", "shuffle", true},
    {"gain", "sdr", true},
    {"antenna", "sdr", true},
    {"sdr", "dacs", false},
    {"sdr", "device", false},
    {"live", "second-sound", false},
    {"live", "start", false},
    {"live", "first-frame", false},
    {"live", "loop", false},
    {"lineup", "offset", false},
    {"lineup", "first-frame", false},
    {"lineup", "loop", false},
    {"lineup", "split", false},
    {"lineup", "audio", false},
    {"lineup", "dac-bits", false},
    {"mode", "chip", true},
    {"registers", "chip", true},
    {"set", "chip", true},
    {"input-porch", "chip", true},
    {"mode", "registers", false},
    {"i2cset", "json", false},
    /* A chip has registers for these. */
    {"progressive", "chip", false},
    {"mono", "chip", false},
    {"dvi-ctl", "chip", false},
    {"flicker", "chip", false},
    {"text-flicker", "chip", false},
    {"chroma-flicker", "chip", false},
    {"text", "chip", false},
    {"contrast", "chip", false},
    {"deinterlace", "chip", false},
    {"luma-bandwidth", "chip", false},
    {"chroma-bandwidth", "chip", false},
    {"dac-bits", "chip", false},
    {"fsci", "chip", false},
    {"free-run", "chip", false},
    {"no-dot-crawl", "chip", false},
    {"input-rate", "input-size", true},
};

const struct option_row *option_at(int index)
{
    return index < COUNT_OF(OPTIONS) ? &OPTIONS[index] : NULL;
}

void visit_options(enum command_bit command, void (*on_group)(const char *title),
                   void (*on_option)(const struct option_row *row))
{
    const char *title = NULL;
    for (const struct option_row *row = OPTIONS; row < OPTIONS + COUNT_OF(OPTIONS); row++) {
        title = row->name ? title : row->help;
        if (!(row->commands & command))
            continue;
        if (title && on_group)
            on_group(title);
        title = NULL;
        on_option(row);
    }
}

const struct option_rule *option_rule_at(int index)
{
    return index < COUNT_OF(RULES) ? &RULES[index] : NULL;
}

bool was_given(const struct settings *settings, const char *name)
{
    for (int i = 0; i < COUNT_OF(OPTIONS); i++)
        if (settings->given[i] && strcmp(OPTIONS[i].name, name) == 0)
            return true;
    return false;
}
