#include "pipeline/monitoring/scope.h"

#include "formats/text/json_build.h"
#include "monitor/plot/sheet.h"
#include "system/names.h"

/* Bars are looked for, and the sheet is drawn, in the first frame. */
static bool look_at_picture(struct scope *scope)
{
    const struct reception *reception = &scope->reception;
    const struct raster *raster = &reception->receiver.expected.raster;
    const struct field_picture *picture = &raster->pictures[0];
    int line = scope->line ? scope->line : (2 * picture->first_line + picture->last_line) / 3;
    if (line > raster->lines)
        return fail_usage(scope->fault, "--line takes 1 to %d for %s", raster->lines,
                          reception->receiver.expected.standard->name);
    if (!screen_init(
            &scope->screen, &reception->receiver,
            (struct screen_request){.as_measured = true, .fixed_gain = reception->in_true_mv}))
        return fail_memory(scope->fault);
    screen_show(&scope->screen);
    measure_bars(&scope->readings, &scope->screen);
    scope->plots_response = chain_has_response(&scope->chain);
    return !scope->plot ||
           sheet_draw_panels(&scope->plot->canvas, &scope->screen, line - 1,
                             scope->plots_response) ||
           fail_memory(scope->fault);
}

/* A signal that ends in something else has a break, too. */
static void note_the_end(struct scope *scope)
{
    const struct reception *reception = &scope->reception;
    readings_note(&scope->readings, SYNC_BREAKS, reception_ends_without_sync(reception));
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
    readings_init(&scope->readings, receiver);
    while (reception_next_frame(reception)) {
        measure_sync(&scope->readings, receiver, reception->in_true_mv);
        measure_interference(&scope->readings, receiver, reception->in_true_mv);
        measure_colour(&scope->readings, receiver, reception->in_true_mv);
        measure_carriers(&scope->readings, receiver);
        chain_measure(&scope->chain, receiver);
        read_data_lines(&scope->readings, receiver);
        if (receiver->frames_found == 1 && !look_at_picture(scope))
            return false;
    }
    chain_report(&scope->chain, &scope->readings);
    note_the_end(scope);
    return scope->fault->kind == FAULT_NONE;
}

static bool open_plot(struct scope *scope, struct staged_files *outputs, const char *path)
{
    const struct output_file *output = staged_files_add(outputs, path, false, scope->fault);
    scope->plot = output ? plot_file_open(output, SHEET_WIDTH, SHEET_HEIGHT, scope->fault) : NULL;
    return scope->plot;
}

bool scope_finish_plot(struct scope *scope, const char *signal)
{
    json_t *title = json_from_name(name_base(scope->reception.file.path));
    if (!title)
        return fail_memory(scope->fault);
    if (scope->plots_response)
        sheet_draw_response(&scope->plot->canvas, &scope->chain);
    sheet_draw_heading(&scope->plot->canvas, json_string_value(title), signal, &scope->readings);
    json_decref(title);
    return scope->plot->finish(scope->plot);
}

bool scope_measure(struct scope *scope, const struct scope_request *request,
                   struct staged_files *outputs, struct fault *fault)
{
    *scope = (struct scope){.line = request->line, .fault = fault};
    return reception_open(&scope->reception, &request->reception, fault) &&
           (!request->plot_path || open_plot(scope, outputs, request->plot_path)) && measure(scope);
}

void scope_release(struct scope *scope)
{
    if (scope->plot)
        scope->plot->close(scope->plot);
    screen_release(&scope->screen);
    reception_close(&scope->reception);
}
