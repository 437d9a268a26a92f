#include "encoder/data/caller_lines.h"

#include "base/ratio.h"
#include "encoder/carriage/carriage.h"
#include "encoder/errors.h"

void caller_lines_release(struct caller_lines *lines)
{
    pool_release(&lines->pool);
    lines->count = 0;
}

static struct data_row *find_row(struct caller_lines *lines, struct data_layout layout)
{
    for (int i = 0; i < lines->count; i++) {
        const struct data_layout *other = &lines->rows[i].layout;
        if (other->start_us == layout.start_us && other->rate_hz == layout.rate_hz &&
            other->count == layout.count)
            return &lines->rows[i];
    }
    if (lines->count == KEPT_LAYOUTS)
        caller_lines_release(lines);
    if (!data_row_init(&lines->rows[lines->count], &lines->pool, lines->plan, layout))
        return NULL;
    return &lines->rows[lines->count++];
}

const int16_t *caller_line_samples(struct caller_lines *lines, const tvenc_line *data, int phase)
{
    struct data_row *row =
        find_row(lines, (struct data_layout){data->start_us, data->rate_hz, data->count});
    if (!row)
        return NULL;
    for (int i = 0; i < data->count; i++)
        row->values[i] = in_units(data->mv[i]);
    return data_row_samples(row, lines->plan, phase);
}

static tvenc_status check_line(const tvenc_line *line, const struct plan *plan,
                               const struct line_role *roles, tvenc_error *error)
{
    TRY(check_range(error, "a data line's number", line->line, 1, plan->raster.lines));
    TRY(check_range(error, "a data line's count", line->count, 1, MAX_DATA_VALUES));
    TRY(check_range(error, "a data line's rate, in Hz,", line->rate_hz, 1e5, TVENC_MAX_RATE_HZ));
    TRY(check_range(error, "a data line's start, in us,", line->start_us, 0,
                    1e6 / ratio_value(plan->line_rate_hz)));
    if (!has_only_line_sync(&roles[line->line - 1]))
        return refuse(error, "line %d is part of the field sync, and cannot carry data",
                      line->line);
    return line->mv ? TVENC_OK : refuse(error, "the values of line %d are NULL", line->line);
}

tvenc_status caller_lines_accept(tvenc_line lines[TVENC_MAX_DATA_LINES], const tvenc_frame *frame,
                                 const struct plan *plan, const struct line_role *roles,
                                 tvenc_error *error)
{
    TRY(check_range(error, "the number of data lines", (double)frame->line_count, 0,
                    TVENC_MAX_DATA_LINES));
    if (frame->line_count && plan->carriage->is_pixels_only)
        return refuse(error, "dvi has no room for data lines");
    /* The caller's own size says how far apart they lie. */
    const char *original = (const char *)frame->lines;
    for (size_t i = 0; i < frame->line_count; original += lines[i++].size) {
        TRY(copy_sized(&lines[i], sizeof lines[i], original, "data line", error));
        TRY(check_line(&lines[i], plan, roles, error));
        enum service service = service_on_line(plan, frame, lines[i].line - 1);
        if (service != NO_SERVICE)
            return refuse(error, "line %d carries %s, and cannot take other data", lines[i].line,
                          service_name(service));
        for (size_t earlier = 0; earlier < i; earlier++)
            if (lines[earlier].line == lines[i].line)
                return refuse(error, "line %d is given data twice", lines[i].line);
    }
    return TVENC_OK;
}
