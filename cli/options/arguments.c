#include "cli/options/arguments.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/ratio.h"
#include "base/spelling.h"
#include "cli/options/rules.h"

/* getopt_long() returns a letter for a short option, and this plus its row for a long one. */
enum { FIRST_ROW_CODE = 256 };

static const char *const FORMS[] = {
    [VALUE_GAIN] = "a factor from 0 to 100, or decibels up to 40, such as 0.5 or -6dB",
    [VALUE_RATE] = "a rate such as 27000000, 27e6, 27M, 13.5MHz, 315000000/22 or 4fsc",
    [VALUE_FRAME_RATE] = "a frame rate up to 1000, such as 25, 29.97 or 30000/1001",
    [VALUE_ASPECT] = "a ratio such as 4:3, 16:9 or 1.85",
    [VALUE_TIME] = "a time such as 90, 1.5, 1:30, 01:02:03.5 or 500ms",
};

static bool refuse_value(const struct option_row *row, const char *text, struct fault *fault)
{
    if (row->kind == VALUE_PAIR)
        return fail_usage(fault, "--%s takes %s, each from %.10g to %.10g, not '%s'", row->name,
                          row->placeholder, row->low, row->high, text);
    if (row->kind == VALUE_FREQUENCY)
        return fail_usage(
            fault, "--%s takes a frequency from %gM to %gM, such as 6.5M or 591.25MHz, not '%s'",
            row->name, row->low / 1e6, row->high / 1e6, text);
    if (row->kind == VALUE_INT || row->kind == VALUE_INT64 || row->kind == VALUE_NUMBER)
        return fail_usage(fault, "--%s takes a %snumber from %.10g to %.10g%s%s, not '%s'%s",
                          row->name, row->kind == VALUE_NUMBER ? "" : "whole ", row->low, row->high,
                          row->unit && *row->unit ? " " : "", row->unit ? row->unit : "", text,
                          row->advice ? row->advice : "");
    return fail_usage(fault, "--%s takes %s%s, not '%s'", row->name, FORMS[row->kind],
                      row->kind == VALUE_TIME && row->low > 0 ? ", above zero" : "", text);
}

static bool is_within(const struct option_row *row, double value)
{
    return value >= row->low && value <= row->high;
}

static bool store_choice(const struct option_row *row, const char *text, int *field,
                         struct fault *fault)
{
    for (*field = 0; row->choice_at(*field); ++*field)
        if (strcasecmp(text, row->choice_at(*field)) == 0)
            return true;
    return fail_name(fault, row->name, text, row->choice_at);
}

static bool store_in_list(const struct option_row *row, const char *text, struct text_list *list,
                          struct fault *fault)
{
    if (list->count == MAX_LIST)
        return fail_usage(fault, "--%s is given more than %d times", row->name, MAX_LIST);
    list->texts[list->count++] = text;
    return true;
}

static bool store_number(const struct option_row *row, const char *text, void *field)
{
    int64_t whole;
    tvenc_ratio hertz;
    double *numbers = field;
    switch (row->kind) {
    case VALUE_INT:
        if (!read_integer(text, &whole) || !is_within(row, (double)whole))
            return false;
        *(int *)field = (int)whole;
        return true;
    case VALUE_INT64:
        return read_integer(text, field) && is_within(row, (double)*(int64_t *)field);
    case VALUE_NUMBER:
        return read_number(text, row->unit, numbers) && is_within(row, numbers[0]);
    case VALUE_PAIR:
        return read_pair(text, row->unit, numbers) && is_within(row, numbers[0]) &&
               is_within(row, numbers[1]);
    case VALUE_GAIN:
        return read_gain(text, numbers) && is_within(row, numbers[0]);
    case VALUE_RATE:
        return read_rate(text, field);
    case VALUE_FREQUENCY:
        if (!read_hertz(text, &hertz) || !is_within(row, ratio_value(hertz)))
            return false;
        *(int64_t *)field = llrint(ratio_value(hertz));
        return true;
    case VALUE_FRAME_RATE:
        return read_frame_rate(text, field);
    case VALUE_ASPECT:
        return read_aspect(text, field);
    default:
        return read_time(text, field) && (double)*(int64_t *)field >= row->low;
    }
}

static bool store(struct settings *settings, int index, const char *text, struct fault *fault)
{
    const struct option_row *row = option_at(index);
    void *field = (char *)settings + row->offset;
    if (row->kind != VALUE_LIST && settings->given[index] &&
        strcmp(settings->given[index], text) != 0)
        return fail_usage(fault, "--%s is given twice, as '%s' and '%s'", row->name,
                          settings->given[index], text);
    settings->given[index] = text;

    switch (row->kind) {
    case VALUE_NONE:
        *(bool *)field = true;
        return true;
    case VALUE_TEXT:
    case VALUE_PATH:
        *(const char **)field = text;
        return *text || fail_usage(fault, "--%s is empty", row->name);
    case VALUE_LIST:
        return store_in_list(row, text, field, fault);
    case VALUE_CHOICE:
        return store_choice(row, text, field, fault);
    default:
        return store_number(row, text, field) || refuse_value(row, text, fault);
    }
}

struct getopt_tables {
    struct option longs[MAX_OPTIONS + 1];
    char shorts[2 * MAX_OPTIONS + 2];
    int row_of_letter[FIRST_ROW_CODE];
};

static void fill_tables(struct getopt_tables *tables, const struct command *command)
{
    *tables = (struct getopt_tables){.shorts = ":"};
    for (int i = 0, count = 0; option_at(i); i++) {
        const struct option_row *row = option_at(i);
        if (!(row->commands & command->bit))
            continue;
        bool has_value = row->kind != VALUE_NONE;
        tables->longs[count++] = (struct option){row->name, has_value, NULL, FIRST_ROW_CODE + i};
        if (row->letter) {
            char *end = tables->shorts + strlen(tables->shorts);
            end[0] = row->letter;
            end[1] = has_value ? ':' : '\0';
            tables->row_of_letter[(int)row->letter] = i;
        }
    }
}

/* An abbreviation that works today would stop working when a like option is added. */
static bool is_spelt_out(const char *argument, const char *name)
{
    size_t length = strcspn(argument + 2, "=");
    return length == strlen(name);
}

static bool refuse_option(const struct command *command, const char *option, struct fault *fault)
{
    char name[64];
    const char *typed = option + strspn(option, "-");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(typed, "="), typed);
    const struct option_row *own = option_named(name, command->bit);
    if (own && own->kind == VALUE_NONE && strchr(option, '='))
        return fail_usage(fault, "--%s takes no value", name);
    struct nearest_name nearest = {name};
    for (int i = 0; option_at(i); i++)
        if (option_at(i)->commands & command->bit)
            nearest_name_try(&nearest, option_at(i)->name);
    struct suggestion suggestion = suggestion_of(nearest, "--");
    for (int i = 0; !own && command_at(i); i++)
        if (option_named(name, command_at(i)->bit))
            return fail_usage(fault, "%s has no option --%s%s, but %s has", command->name, name,
                              suggestion.text, command_at(i)->name);
    return fail_usage(fault, "unknown option '%s'%s; see 'tvenc %s --help all'", option,
                      suggestion.text, command->name);
}

bool parse_more_arguments(const struct command *command, int argc, char **argv,
                          struct settings *settings, struct fault *fault)
{
    struct getopt_tables tables;
    fill_tables(&tables, command);
    optind = 0;
    for (int code; (code = getopt_long(argc, argv, tables.shorts, tables.longs, NULL)) != -1;) {
        const char *argument = argv[optind - 1 - (optarg == argv[optind - 1])];
        /* Some C libraries also give a colon for a value that is not wanted. */
        if (code == ':')
            return strchr(argument, '=') ? refuse_option(command, argument, fault)
                                         : fail_usage(fault, "%s needs a value", argument);
        if (code == '?' && optopt > 0 && optopt < FIRST_ROW_CODE)
            return refuse_option(command, (char[]){'-', (char)optopt, '\0'}, fault);
        bool is_long = code >= FIRST_ROW_CODE;
        int index = is_long ? code - FIRST_ROW_CODE : tables.row_of_letter[code];
        if (code == '?' || (is_long && !is_spelt_out(argument, option_at(index)->name)))
            return refuse_option(command, argument, fault);
        if (!store(settings, index, optarg ? optarg : "", fault))
            return false;
    }
    settings->operands = (const char *const *)argv + optind;
    settings->operand_count = argc - optind;
    return settings->help || check_rules(settings, fault);
}

bool parse_arguments(const struct command *command, int argc, char **argv,
                     struct settings *settings, struct fault *fault)
{
    *settings = (struct settings){.config.size = sizeof settings->config};
    return parse_more_arguments(command, argc, argv, settings, fault);
}
