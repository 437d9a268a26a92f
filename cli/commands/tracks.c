/* tvenc tracks */
#include "base/numbers.h"
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/table.h"
#include "formats/tracks/track_listing.h"

static void print_listing(const json_t *listing)
{
    static const char *const KINDS[][2] = {
        {"video", "Video"}, {"sound", "Sound"}, {"subtitles", "Subtitles"}};
    static const struct column PROGRAMME_COLUMNS[] = {{"Programme", "number"},
                                                      {"Taken", "taken"},
                                                      {"Service", "service"},
                                                      {"Title", "title"},
                                                      {NULL}};
    const json_t *programmes = json_object_get(listing, "programmes");
    bool has_choice = json_array_size(programmes) > 1, is_first = !has_choice;
    if (has_choice)
        print_table(PROGRAMME_COLUMNS, programmes);
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        const json_t *tracks = json_object_get(listing, KINDS[i][0]);
        const struct column columns[] = {{KINDS[i][1], "number"},
                                         {"Taken", "taken"},
                                         {"Codec", "codec"},
                                         {"Format", "format"},
                                         {"Language", "language"},
                                         {"Flags", "flags"},
                                         {"Title", "title"},
                                         {has_choice ? "Programme" : NULL, "programme"},
                                         {NULL}};
        if (json_array_size(tracks) == 0)
            continue;
        if (!is_first)
            putchar('\n');
        is_first = false;
        print_table(columns, tracks);
    }
}

static bool run_tracks(const struct settings *settings, struct fault *fault)
{
    if (settings->operand_count != 1)
        return fail_usage(fault, "tracks takes the name of one video file");
    json_t *listing = track_listing_of(settings->operands[0], fault);
    if (!listing || settings->json)
        return listing && print_json(listing, stdout, fault);
    print_listing(listing);
    json_decref(listing);
    return true;
}

const struct command tracks_command = {
    .name = "tracks",
    .operands = "FILE [OPTION]...",
    .summary = "list a video's programmes and its video, sound and subtitle tracks",
    .description =
        "Gives the numbers and languages that --programme, --video-track, --sound-track and "
        "--subtitles take, and marks what is taken without them.",
    .examples = "tvenc tracks film.mkv\n"
                "tvenc tracks recording.ts --json",
    .bit = FOR_TRACKS,
    .run = run_tracks,
};
