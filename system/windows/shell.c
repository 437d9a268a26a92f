/* For cmd. A name without %, $ or ` means the same in PowerShell. */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "system/shell.h"

const struct shell SHELL = {'"', "(", ")", NULL};

/* Before a quote, the program's own parser halves backslashes. */
static char *close_quotes(char *end, const char *start)
{
    for (const char *at = end; at > start && at[-1] == '\\'; at--)
        *end++ = '\\';
    return stpcpy(end, "\"");
}

/* cmd expands %NAME% even within quotes, so quotes around each percent sign spoil the name. */
char *shell_word(const char *name)
{
    char *word = malloc(4 * strlen(name) + sizeof "\".\\\"");
    if (!word)
        return NULL;
    bool is_plain = !name[strspn(name, SHELL_PLAIN ":\\")];
    char *end = stpcpy(stpcpy(word, is_plain ? "" : "\""), *name == '-' ? ".\\" : "");
    for (; *name; name++)
        end = *name == '%' ? stpcpy(close_quotes(end, word), "%\"") : mempcpy(end, name, 1);
    *end = '\0';
    if (!is_plain)
        close_quotes(end, word);
    return word;
}

char *shell_pipe_with_zeros(const char *word, int zeros)
{
    (void)word;
    (void)zeros;
    return NULL;
}
