#include "cli/help.h"

#include <stdio.h>
#include <string.h>

enum { PAGE_WIDTH = 80, HELP_COLUMN = 28 };

/* Continues a line that has reached `column`, and wraps it to `indent`. */
static void print_wrapped(const char *text, int column, int indent)
{
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, " ");
        if (column + 1 + length > PAGE_WIDTH || (first && column >= indent && column > 0)) {
            putchar('\n');
            column = 0;
        }
        column +=
            printf("%*s%.*s", column < indent ? indent - column : column > 0, "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_option_with(const struct option_row *row, const char *help)
{
    int column = row->letter ? printf("  -%c, ", row->letter) : printf("      ");
    column += printf("--%s", row->name);
    if (row->placeholder)
        column += printf(" %s", row->placeholder);
    print_wrapped(help, column, HELP_COLUMN);
}

static void print_option(const struct option_row *row)
{
    print_option_with(row, row->help);
}

static void print_group(const char *title)
{
    printf("\n%s:\n", title);
}

static void print_examples(const char *examples)
{
    putchar('\n');
    while (*examples) {
        int length = (int)strcspn(examples, "\n");
        printf("  %.*s\n", length, examples);
        examples += length + (examples[length] == '\n');
    }
}

static void print_brief_options(const struct command *command)
{
    putchar('\n');
    for (const struct brief_option *option = command->brief_options; option->name; option++)
        print_option_with(option_named(option->name, command->bit), option->help);
    printf("\n'tvenc %s --help all' lists every option.\n", command->name);
}

void print_help(const struct command *command, bool wants_all)
{
    printf("Usage: tvenc %s %s\n\n", command->name, command->operands);
    print_wrapped(command->description, 0, 0);
    print_examples(command->examples);
    if (wants_all || !command->brief_options)
        visit_options(command->bit, print_group, print_option);
    else
        print_brief_options(command);
}

void print_all_help(void)
{
    for (int i = 0; command_at(i); i++) {
        fputs(i ? "\n\n" : "", stdout);
        print_help(command_at(i), true);
    }
}

void print_overview(void)
{
    printf("tvenc turns video into the samples of a television signal.\n\n"
           "Usage: tvenc COMMAND [OPTION]...\n\n");
    for (int i = 0; command_at(i); i++)
        printf("  %-11s%s\n", command_at(i)->name, command_at(i)->summary);
    printf("\nStart with:  tvenc encode movie.mp4 -o movie.wav\n"
           "'tvenc COMMAND --help' shows how to use one; 'tvenc --version' the release.\n");
}
