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

static void print_option(const struct option_row *row)
{
    int column = row->letter ? printf("  -%c, ", row->letter) : printf("      ");
    column += printf("--%s", row->name);
    if (row->placeholder)
        column += printf(" %s", row->placeholder);
    print_wrapped(row->help, column, HELP_COLUMN);
}

static void print_group(const char *title)
{
    printf("\n%s:\n", title);
}

static void print_examples(const char *examples)
{
    printf("\nExamples:\n");
    while (*examples) {
        int length = (int)strcspn(examples, "\n");
        printf("  %.*s\n", length, examples);
        examples += length + (examples[length] == '\n');
    }
}

void print_help(const struct command *command)
{
    printf("Usage: tvenc %s %s\n\n", command->name, command->operands);
    print_wrapped(command->description, 0, 0);
    print_examples(command->examples);
    visit_options(command->bit, print_group, print_option);
}

void print_overview(void)
{
    printf("tvenc turns video into the samples of a television signal.\n\n"
           "Usage: tvenc COMMAND [OPTION]...\n\n");
    for (int i = 0; command_at(i); i++)
        printf("  %-11s%s\n", command_at(i)->name, command_at(i)->summary);
    printf("\nStart with:  tvenc encode movie.mp4 -o movie.wav\n"
           "'tvenc COMMAND --help' lists a command's options; 'tvenc --version' the release.\n");
}
