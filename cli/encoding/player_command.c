#include "cli/encoding/player_command.h"

#include "cli/messages.h"
#include "system/names.h"
#include "system/shell.h"

/* A word for each file of samples. */
static char *name_files(const struct broadcast *broadcast, const struct staged_files *outputs)
{
    int wanted = broadcast->settings->split ? broadcast->info.channel_count : 1;
    char *words = NULL;
    for (int i = 0; i < outputs->count && wanted > 0; i++) {
        if (name_has_extension(outputs->files[i].path, ".sigmf-meta"))
            continue;
        char *before = words, *word = shell_word(outputs->files[i].path);
        words = word ? text_of("%s%s%s", before ? before : "", before ? " " : "", word) : NULL;
        wanted = words ? wanted - 1 : 0;
        free(before);
        free(word);
    }
    return words;
}

char *player_command(const struct broadcast *broadcast, const struct staged_files *outputs)
{
    const struct settings *settings = broadcast->settings;
    const struct device *device = broadcast->link.device;
    bool is_piped = output_is_standard(settings->output),
         is_file = output_kind_of(settings->output) == OUTPUT_FILE;
    char *words = device && !is_piped ? name_files(broadcast, outputs) : NULL;
    struct playback playback = {&broadcast->info,
                                words,
                                is_file,
                                is_file && settings->loop,
                                broadcast->totals.bytes / (int64_t)broadcast->info.sample_bytes,
                                broadcast->tuning};
    char *command = device && (words || is_piped) ? device->command(&playback) : NULL;
    free(words);
    return command;
}

void say_player_command(const struct broadcast *broadcast, const struct staged_files *outputs)
{
    const struct settings *settings = broadcast->settings;
    char *command = settings->quiet || settings->json ? NULL : player_command(broadcast, outputs);
    if (command && broadcast->info.rf_system && !broadcast->recording.vision_hz)
        say("No --channel was named, so this puts the vision carrier at %.9g MHz.",
            (double)(broadcast->tuning.centre_hz + broadcast->info.rf_offset_hz) / 1e6);
    if (command)
        say("Play it with: %s", command);
    free(command);
}
