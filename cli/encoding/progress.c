#include "cli/encoding/progress.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "cli/messages.h"
#include "system/process.h"
#include "system/terminal.h"

#define NAP_SECONDS 0.02
enum { NAPS_PER_DRAWING = 5 };
#define FULL_BAR "########################"

/* A line that wrapped could not be drawn over. */
static void show_within_terminal(char *line, size_t size)
{
    int columns = terminal_columns();
    if (columns > 0 && (size_t)columns <= size)
        line[columns - 1] = '\0';
    show_status(line);
}

static void draw(const struct progress *progress, int64_t frames_done)
{
    double elapsed = now_seconds() - progress->started;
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

static void *keep_drawing(void *context)
{
    const struct progress *progress = context;
    for (int nap = 0; !progress->has_ended; nap++) {
        sleep_seconds(NAP_SECONDS);
        if (nap % NAPS_PER_DRAWING == 0 && progress->frames_done > 0)
            draw(progress, progress->frames_done);
    }
    return NULL;
}

void progress_start(struct progress *progress, const tvenc_info *info, int64_t total_frames,
                    bool quiet)
{
    *progress =
        (struct progress){1 / ratio_value(info->frame_rate_hz), total_frames, now_seconds()};
    progress->is_visible = !quiet && errors_go_to_terminal() &&
                           pthread_create(&progress->thread, NULL, keep_drawing, progress) == 0;
}

void progress_report(void *context, int64_t frames_done)
{
    ((struct progress *)context)->frames_done = frames_done;
}

double progress_finish(struct progress *progress)
{
    double seconds = now_seconds() - progress->started;
    progress->has_ended = true;
    if (progress->is_visible)
        pthread_join(progress->thread, NULL);
    show_status("");
    return seconds;
}
