#include "cli/encoding/progress.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "cli/messages.h"
#include "system/process.h"
#include "system/terminal.h"

#define REFRESH_SECONDS 0.1
#define FULL_BAR "########################"

void progress_start(struct progress *progress, const tvenc_info *info, int64_t total_frames,
                    bool quiet)
{
    *progress = (struct progress){
        .visible = !quiet && errors_go_to_terminal(),
        .frame_seconds = 1 / ratio_value(info->frame_rate_hz),
        .total_frames = total_frames,
        .started = now_seconds(),
    };
}

/* A line that wrapped could not be drawn over. */
static void show_within_terminal(char *line, size_t size)
{
    int columns = terminal_columns();
    if (columns > 0 && (size_t)columns <= size)
        line[columns - 1] = '\0';
    show_status(line);
}

void progress_report(void *context, int64_t frames_done)
{
    struct progress *progress = context;
    if (!progress->visible || now_seconds() - progress->last_shown < REFRESH_SECONDS)
        return;
    progress->last_shown = now_seconds();
    double elapsed = progress->last_shown - progress->started;
    double made = (double)frames_done * progress->frame_seconds;

    char line[200];
    if (frames_done <= progress->total_frames) {
        double done = (double)frames_done / (double)progress->total_frames;
        int width = (int)sizeof FULL_BAR - 1;
        snprintf(line, sizeof line, "[%-*.*s] %3.0f%%  %.1fx real time  %s left", width,
                 round_int(done * width), FULL_BAR, 100 * done, made / elapsed,
                 time_text(elapsed / done - elapsed).text);
    } else {
        snprintf(line, sizeof line, "%s encoded  %.1fx real time", time_text(made).text,
                 made / elapsed);
    }
    show_within_terminal(line, sizeof line);
}

double progress_finish(const struct progress *progress)
{
    show_status("");
    return now_seconds() - progress->started;
}
