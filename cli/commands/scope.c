/* tvenc scope */
#include <inttypes.h>
#include <string.h>

#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "formats/output/plot_file.h"
#include "formats/text/json_build.h"
#include "monitor/plot/sheet.h"
#include "pipeline/reception.h"
#include "system/names.h"
#include "system/stop.h"

struct scope {
    struct reception reception;
    struct screen screen;
    struct readings readings;
    struct plot_file *plot; /* NULL without one */
    struct fault *fault;
};

/* Bars are looked for, and the sheet is drawn, in the first frame. */
static bool look_at_picture(struct scope *scope)
{
    const struct reception *reception = &scope->reception;
    const struct raster *raster = &reception->receiver.plan.raster;
    const struct field_picture *picture = &raster->pictures[0];
    int line = reception->settings->line ? reception->settings->line
                                         : (2 * picture->first_line + picture->last_line) / 3;
    if (line > raster->lines)
        return fail_usage(scope->fault, "--line takes 1 to %d for %s", raster->lines,
                          reception->receiver.plan.standard->name);
    if (!screen_init(
            &scope->screen, &reception->receiver,
            (struct screen_request){.as_measured = true, .fixed_gain = reception->in_true_mv}))
        return fail_memory(scope->fault);
    screen_show(&scope->screen);
    measure_bars(&scope->readings, &scope->screen);
    return !scope->plot || sheet_draw_panels(&scope->plot->canvas, &scope->screen, line - 1) ||
           fail_memory(scope->fault);
}

/* A signal that ends in something else has a break, too. */
static void note_the_end(struct scope *scope, double last_frame_end)
{
    const struct reception *reception = &scope->reception;
    const struct receiver *receiver = &reception->receiver;
    double rest = (double)(receiver->window.first + receiver->window.count) - last_frame_end;
    readings_note(&scope->readings, SYNC_BREAKS,
                  !reception_is_at_limit(reception) &&
                      rest > 1.02 * receiver->plan.raster.lines * receiver->sync.timing.line);
    for (int c = 0; c < TVENC_MAX_CHANNELS && !scope->readings.of[CLIPPED].is_measured; c++)
        if (reception->may_clip[c])
            readings_note(&scope->readings, CLIPPED, (double)reception->clipped_count);
    struct reading *captions = &scope->readings.of[CAPTIONS];
    if (captions->is_measured && !captions->text[0])
        snprintf(captions->text, sizeof captions->text, "idle");
}

static bool measure(struct scope *scope)
{
    struct reception *reception = &scope->reception;
    const struct receiver *receiver = &reception->receiver;
    double frame_end = 0;
    readings_init(&scope->readings, receiver);
    while (reception_next_frame(reception)) {
        measure_sync(&scope->readings, receiver, reception->in_true_mv);
        measure_colour(&scope->readings, receiver, reception->in_true_mv);
        read_data_lines(&scope->readings, receiver);
        frame_end = (double)receiver->window.first + receiver->lock.origin +
                    receiver->plan.raster.lines * receiver->lock.period;
        if (receiver->frames_found == 1 && !look_at_picture(scope))
            return false;
    }
    note_the_end(scope, frame_end);
    return scope->fault->kind == FAULT_NONE;
}

static char *describe_signal(const struct reception *reception)
{
    const struct receiver *receiver = &reception->receiver;
    return text_of("%s %s at %s as %s, %" PRId64 " frame%s%s", receiver->plan.standard->name,
                   receiver->plan.signal_name, rate_text(reception->file.description.rate_hz).text,
                   reception->file.description.type->name, receiver->frames_found,
                   receiver->frames_found == 1 ? "" : "s",
                   reception->in_true_mv || receiver->wiring.sync_mv == 0
                       ? ""
                       : "; levels are scaled to the size of sync");
}

static bool open_plot(struct scope *scope, struct staged_files *outputs, const char *path)
{
    const struct output_file *output = staged_files_add(outputs, path, false, scope->fault);
    scope->plot = output ? plot_file_open(output, SHEET_WIDTH, SHEET_HEIGHT, scope->fault) : NULL;
    return scope->plot;
}

static bool write_plot(struct scope *scope, const char *signal)
{
    json_t *title = json_from_name(name_base(scope->reception.file.path));
    if (!title)
        return fail_memory(scope->fault);
    sheet_draw_heading(&scope->plot->canvas, json_string_value(title), signal, &scope->readings);
    json_decref(title);
    return scope->plot->finish(scope->plot);
}

static void print_reading(const struct reading *reading)
{
    printf("%-30s", reading->name);
    if (reading->text[0]) {
        printf("%s\n", reading->text);
        return;
    }
    /* No minus sign for what rounds to zero. */
    double shown = fabs(reading->value) < 0.5 * pow(10, -reading->decimals) ? 0 : reading->value;
    printf("%10.*f", reading->decimals, shown);
    if (isnan(reading->low)) {
        printf("%s%s\n", *reading->unit ? " " : "", reading->unit);
        return;
    }
    char limits[48] = "0";
    if (!reading->is_count)
        snprintf(limits, sizeof limits, "%.*g to %.*g", reading->low > 1000 ? 6 : 4, reading->low,
                 reading->low > 1000 ? 6 : 4, reading->high);
    printf(" %-8s%-22s%s\n", reading->unit, limits, reading_fails(reading) ? "FAIL" : "ok");
}

static json_t *describe_reading(const struct reading *reading)
{
    if (reading->text[0])
        return json_pack("{ss ss}", "name", reading->name, "text", reading->text);
    json_t *row = json_pack("{ss sf ss}", "name", reading->name, "value", reading->value, "unit",
                            reading->unit);
    if (isnan(reading->low))
        return row;
    row =
        json_with(json_with(row, "low", json_real(reading->low)), "high", json_real(reading->high));
    return json_with(row, "ok", json_boolean(!reading_fails(reading)));
}

static bool report(const struct scope *scope, const char *signal)
{
    const struct reception *reception = &scope->reception;
    const struct settings *settings = reception->settings;
    const struct reading *readings = scope->readings.of;
    if (!settings->json) {
        if (!settings->quiet)
            printf("%s\n\n%-30s%10s %-8s%s\n", signal, "MEASUREMENT", "VALUE", "", "LIMITS");
        for (int i = 0; i < QUANTITIES && !settings->quiet; i++)
            if (readings[i].is_measured)
                print_reading(&readings[i]);
        return fflush(stdout) == 0 || fail_errno(scope->fault, "standard output", "write");
    }
    json_t *rows = json_array();
    for (int i = 0; i < QUANTITIES; i++)
        if (readings[i].is_measured)
            rows = json_appended(rows, describe_reading(&readings[i]));
    const struct plan *plan = &reception->receiver.plan;
    return print_json(json_pack("{so ss ss sf sI sb sb so}", "file",
                                json_from_name(reception->file.path), "standard",
                                plan->standard->name, "signal", plan->signal_name, "rate_hz",
                                ratio_value(reception->file.description.rate_hz), "frames",
                                (json_int_t)reception->receiver.frames_found, "true_levels",
                                reception->in_true_mv, "ok",
                                readings_failures(&scope->readings) == 0, "measurements", rows),
                      stdout, scope->fault);
}

static bool pass_verdict(const struct scope *scope)
{
    char names[1000] = "";
    for (const struct reading *reading = scope->readings.of;
         reading < scope->readings.of + QUANTITIES; reading++)
        if (reading_fails(reading))
            snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s",
                     names[0] ? "; " : "", reading->name);
    return !names[0] ||
           fail(scope->fault, "%s: outside the limits: %s", scope->reception.file.path, names);
}

static bool run_scope(const struct settings *settings, struct fault *fault)
{
    if (settings->output && !name_has_extension(settings->output, ".png") &&
        !name_has_extension(settings->output, ".svg"))
        return fail_usage(fault, "%s: a plot is .png or .svg", settings->output);
    struct scope scope = {.fault = fault};
    struct staged_files outputs = {settings->overwrite, settings->operands,
                                   settings->operand_count};
    stop_catch_signals();
    bool done = reception_open(&scope.reception, settings, fault) &&
                (!settings->output || open_plot(&scope, &outputs, settings->output)) &&
                measure(&scope);
    char *signal = done ? describe_signal(&scope.reception) : NULL;
    done = (signal || fail_memory(fault)) &&
           (!scope.plot || (write_plot(&scope, signal) &&
                            staged_files_commit(&outputs, stop_requested(), fault))) &&
           report(&scope, signal) && pass_verdict(&scope);
    free(signal);
    if (scope.plot)
        scope.plot->close(scope.plot);
    staged_files_release(&outputs);
    screen_release(&scope.screen);
    reception_close(&scope.reception);
    return done;
}

const struct command scope_command = {
    .name = "scope",
    .operands = "SAMPLES [-o PLOT] [OPTION]...",
    .summary = "measure a sample file against its standard, and plot it",
    .description = "Measures every frame of a sample file, and prints each figure of the worst "
                   "beside the standard's limits. "
                   "The status is 0 if all are within them, else 1. tvenc's own files describe "
                   "themselves; for any other, give -m, -s and -t.",
    .examples = "tvenc scope bars.wav\n"
                "tvenc scope bars.wav --line 17 -o bars.png\n"
                "tvenc scope capture.bin -m pal -s 16M -t s16 --json",
    .bit = FOR_SCOPE,
    .run = run_scope,
};
