#include <stdio.h>
#include <string.h>

#include "cli/commands/commands.h"
#include "cli/reference/reference.h"
#include "formats/input/patterns.h"

static void print_option_name(const struct option_row *row)
{
    printf(" --%s", row->name);
}

/* The case for the word after an option: its names if it has any, files if it takes one. */
static void print_values(const struct option_row *row)
{
    if (row->kind == VALUE_NONE)
        return;
    printf("        --%s", row->name);
    if (row->letter)
        printf(" | -%c", row->letter);
    printf(") words='");
    for (int i = 0; row->choice_at && row->choice_at(i); i++)
        printf("%s%s", i ? " " : "", row->choice_at(i));
    printf("'%s ;;\n", strstr(row->placeholder, "FILE") ? "" : " files=");
}

static void print_command(const struct command *command)
{
    printf("    %s)\n        case $previous in\n", command->name);
    visit_options(command->bit, NULL, print_values);
    printf("        *) [[ $current == -* ]] && words='");
    visit_options(command->bit, NULL, print_option_name);
    printf("' files= || words='");
    for (int i = 0; command->bit & (FOR_ENCODE | FOR_PLAY) && pattern_at(i); i++)
        printf(" " PATTERN_PREFIX "%s", pattern_at(i)->name);
    printf("' ;;\n        esac ;;\n");
}

void print_bash_completion(void)
{
    printf("# bash completion for tvenc\n_tvenc() {\n"
           "    # Bash splits words at colons, which patterns and ratios have.\n"
           "    local line=${COMP_LINE:0:COMP_POINT} words files=yes\n"
           "    local current=${line##*[ =]} previous\n"
           "    previous=${line%%\"$current\"}\n"
           "    previous=${previous%%\"${previous##*[! =]}\"}\n"
           "    previous=${previous##* }\n"
           "    case $( ((COMP_CWORD > 1)) && echo \"${COMP_WORDS[1]}\") in\n");
    for (int i = 0; command_at(i); i++)
        print_command(command_at(i));
    printf("    *) files= words='--help --version");
    for (int i = 0; command_at(i); i++)
        printf(" %s", command_at(i)->name);
    printf("' ;;\n    esac\n"
           "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
           "    [[ $current == *:* && $COMP_WORDBREAKS == *:* ]] && "
           "COMPREPLY=(\"${COMPREPLY[@]#\"${current%%:*}:\"}\")\n"
           "    if [[ $files && $current != test:* ]]; then\n"
           "        compopt -o filenames 2>/dev/null\n"
           "        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- \"$2\")\n"
           "    fi\n"
           "}\ncomplete -F _tvenc tvenc\n");
}
