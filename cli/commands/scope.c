/* tvenc scope */
#include <inttypes.h>
#include <string.h>

#include "base/ratio.h"
#include "cli/commands/commands.h"
#include "cli/messages.h"
#include "cli/options/reception_options.h"
#include "formats/text/json_build.h"
#include "pipeline/monitoring/scope.h"
#include "system/names.h"
#include "system/stop.h"

static char *describe_signal(const struct reception *reception)
{
    const struct receiver *receiver = &reception->receiver;
    return text_of("%s %s at %s as %s, %" PRId64 " frame%s%s", receiver->expected.standard->name,
                   receiver->expected.signal_name,
                   rate_text(reception->file.description.rate_hz).text,
                   reception->file.description.type->name, receiver->frames_found,
                   receiver->frames_found == 1 ? "" : "s",
                   reception->in_true_mv || receiver->wiring.sync_mv == 0
                       ? ""
                       : "; levels are scaled to the size of sync");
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

static bool report(const struct settings *settings, const struct scope *scope, const char *signal)
{
    const struct reception *reception = &scope->reception;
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
    const struct expectation *expected = &reception->receiver.expected;
    return print_json(json_pack("{so ss ss sf sI sb sb so}", "file",
                                json_from_name(reception->file.path), "standard",
                                expected->standard->name, "signal", expected->signal_name,
                                "rate_hz", ratio_value(reception->file.description.rate_hz),
                                "frames", (json_int_t)reception->receiver.frames_found,
                                "true_levels", reception->in_true_mv, "ok",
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
    struct scope_request request = {.plot_path = settings->output, .line = settings->line};
    if (!read_reception(settings, &request.reception, fault))
        return false;

    struct scope scope;
    struct staged_files outputs = {settings->overwrite};
    if (!staged_files_protect(&outputs, request.reception.path))
        return fail_memory(fault);
    stop_catch_signals();
    bool done = scope_measure(&scope, &request, &outputs, fault);
    char *signal = done ? describe_signal(&scope.reception) : NULL;
    done = (signal || fail_memory(fault)) &&
           (!scope.plot || (scope_finish_plot(&scope, signal) &&
                            staged_files_commit(&outputs, stop_requested(), fault))) &&
           report(settings, &scope, signal) && pass_verdict(&scope);
    free(signal);
    scope_release(&scope);
    staged_files_release(&outputs);
    return done;
}

static const struct brief_option BRIEF_OPTIONS[] = {
    {"output", "also draw plots, as .png or .svg"},
    {"line", "plot this line, counted from 1"},
    {"frame", "begin at this frame, counted from 0"},
    {"frames", "stop after N frames"},
    {"standard", "ntsc, pal, secam and more, if it is not found"},
    {"rate", "samples a second, such as 16M or 4fsc"},
    {"type", "u8, s8, u16, s16, f32; cu8, cs8, cs16, cf32 for rf"},
    {"json", "print the result as JSON"},
    {"overwrite", "replace existing files"},
    {NULL},
};

const struct command scope_command = {
    .name = "scope",
    .operands = "SAMPLES [-o PLOT] [OPTION]...",
    .summary = "measure a sample file against its standard, and plot it",
    .description = "Measures every frame of a sample file, and prints each figure of the worst "
                   "beside the standard's limits. "
                   "The status is 0 if all are within them, else 1. Test lines, a multiburst or a "
                   "ramp also give the figures of the equipment that they came through. For a file "
                   "without a header, give -s and -t.",
    .examples = "tvenc scope bars.wav\n"
                "tvenc scope bars.wav --line 17 -o bars.png\n"
                "tvenc scope capture.bin -m pal -s 16M -t s16 --json",
    .brief_options = BRIEF_OPTIONS,
    .bit = FOR_SCOPE,
    .run = run_scope,
};
