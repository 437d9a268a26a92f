/* What scope --json wrote to report.json. */
#ifndef TESTS_MONITOR_REPORT_H
#define TESTS_MONITOR_REPORT_H

#include <jansson.h>
#include <math.h>
#include <string.h>

/* NAN if there is no such row. */
static inline double measured(const char *name)
{
    json_t *report = json_load_file("report.json", 0, NULL),
           *rows = json_object_get(report, "measurements");
    double value = NAN;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        if (strcmp(json_string_value(json_object_get(row, "name")), name) == 0)
            value = json_number_value(json_object_get(row, "value"));
    }
    json_decref(report);
    return value;
}

#endif
