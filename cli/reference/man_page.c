#include <stdio.h>

#include "cli/commands/commands.h"
#include "cli/reference/reference.h"

/* As roff shows it literally, even at the start of a line. */
static void print_text(const char *text)
{
    for (bool starts_line = true; *text; starts_line = *text++ == '\n') {
        if (starts_line && *text == '.')
            fputs("\\&", stdout);
        if (*text == '-' || *text == '\\' || *text == '\'')
            fputs(*text == '-' ? "\\-" : *text == '\\' ? "\\e" : "\\(aq", stdout);
        else
            putchar(*text);
    }
}

static void print_option(const struct option_row *row)
{
    printf(".TP\n");
    if (row->letter)
        printf("\\fB\\-%c\\fR, ", row->letter);
    printf("\\fB\\-\\-");
    print_text(row->name);
    printf("\\fR%s\\fI", row->placeholder ? " " : "");
    print_text(row->placeholder ? row->placeholder : "");
    printf("\\fR\n");
    print_text(row->help);
    putchar('\n');
}

static void print_group(const char *title)
{
    printf(".SS ");
    print_text(title);
    putchar('\n');
}

static void print_command(const struct command *command)
{
    printf(".SH tvenc %s\n", command->name);
    print_text(command->description);
    printf("\n.PP\n.EX\n");
    print_text(command->examples);
    printf("\n.EE\n");
    visit_options(command->bit, print_group, print_option);
}

void print_man_page(void)
{
    printf(".TH TVENC 1 \"\" \"tvenc %s\"\n.nh\n.ad l\n.SH NAME\ntvenc \\- turn video into the "
           "samples of a television signal\n.SH SYNOPSIS\n",
           tvenc_version());
    for (int i = 0; command_at(i); i++) {
        printf(".TP\n\\fBtvenc %s\\fR ", command_at(i)->name);
        print_text(command_at(i)->operands);
        putchar('\n');
        print_text(command_at(i)->summary);
        putchar('\n');
    }
    for (int i = 0; command_at(i); i++)
        print_command(command_at(i));
    printf(".SH EXIT STATUS\n0 when done, 1 on a failure, and 2 on wrong usage.\n"
           ".SH SEE ALSO\nThe manual in share/doc/tvenc, under the same prefix as the program.\n");
}
