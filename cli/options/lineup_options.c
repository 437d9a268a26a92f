#include "cli/options/lineup_options.h"

#include <libavutil/mem.h>
#include <string.h>

#include "cli/options/arguments.h"
#include "cli/options/rules.h"
#include "formats/subtitles/subtitle_file.h"
#include "system/input_file.h"
#include "system/names.h"

bool fail_at(const char *label, struct fault *fault)
{
    struct fault cause = *fault;
    fault->kind = FAULT_NONE;
    fail(fault, "%s: %s", label, cause.text);
    fault->kind = cause.kind;
    return false;
}

/* A word that may also be a track's language stays as it is, unless there is such a file. */
static bool resolve(struct lineup_settings *lineup, const char *file, const char **name,
                    bool may_be_track, struct fault *fault)
{
    if (strcmp(*name, "-") == 0 || source_is_pattern(*name))
        return true;
    char *path = name_beside(file, *name);
    if (!path || av_dynarray_add_nofree(&lineup->paths, &lineup->path_count, path) < 0) {
        free(path);
        return fail_memory(fault);
    }
    if (!may_be_track || wish_names_file(*name) || file_kind_of(path) != FILE_MISSING)
        *name = path;
    return true;
}

static bool check_own_options(struct lineup_settings *lineup, struct settings *own,
                              struct fault *fault)
{
    for (int i = 0; option_at(i); i++) {
        const struct option_row *row = option_at(i);
        if (own->given[i] && !(row->commands & IN_LINEUP))
            return fail_usage(fault, "--%s is for all channels, so it goes on the command line",
                              row->name);
        if (own->given[i] && row->kind == VALUE_PATH &&
            !resolve(lineup, own->lineup, (const char **)((char *)own + row->offset),
                     strcmp(row->placeholder, "WHICH") == 0, fault))
            return false;
    }
    return own->channel || own->vision_hz || fail_usage(fault, "needs --channel or --frequency");
}

static bool read_channel(struct lineup_settings *lineup, const struct command *command,
                         const struct settings *shared, int index, struct fault *fault)
{
    const struct lineup_line *line = &lineup->file.lines[index];
    struct settings *own = &lineup->channels[index];
    *own = *shared;
    memset(own->given, 0, sizeof own->given);
    if (!parse_more_arguments(command, line->word_count, line->words, own, fault) ||
        !check_own_options(lineup, own, fault))
        return false;
    for (int i = line->word_count - own->operand_count; i < line->word_count; i++)
        if (!resolve(lineup, shared->lineup, (const char **)&line->words[i], false, fault))
            return false;
    for (int i = 0; i < MAX_OPTIONS; i++)
        own->given[i] = own->given[i] ? own->given[i] : shared->given[i];
    return check_rules(own, fault);
}

static int count_dashes(const struct settings *settings)
{
    int count = 0;
    for (int i = 0; i < settings->operand_count; i++)
        count += strcmp(settings->operands[i], "-") == 0;
    return count;
}

bool lineup_settings_read(struct lineup_settings *lineup, const struct command *command,
                          const struct settings *shared, struct fault *fault)
{
    if (shared->operand_count > 0 || shared->channel || shared->vision_hz)
        return fail_usage(fault,
                          "with --lineup, each input and its --channel go on a line of that file");
    if (!lineup_file_read(&lineup->file, shared->lineup, fault))
        return false;
    int dashes = strcmp(shared->lineup, "-") == 0;
    for (int i = 0; i < lineup->file.count; i++) {
        lineup->labels[i] = text_of("%s: line %d", shared->lineup, lineup->file.lines[i].number);
        if (!lineup->labels[i])
            return fail_memory(fault);
        if (read_channel(lineup, command, shared, i, fault) &&
            (dashes += count_dashes(&lineup->channels[i])) > 1)
            fail_usage(fault, "standard input can be read only once");
        if (fault->kind != FAULT_NONE)
            return fail_at(lineup->labels[i], fault);
    }
    return true;
}

void lineup_settings_release(struct lineup_settings *lineup)
{
    for (int i = 0; i < lineup->file.count; i++)
        free(lineup->labels[i]);
    for (int i = 0; i < lineup->path_count; i++)
        free(lineup->paths[i]);
    av_freep(&lineup->paths);
    lineup_file_release(&lineup->file);
}
