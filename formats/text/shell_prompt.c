#include "formats/text/shell_prompt.h"

#include <stdbool.h>
#include <string.h>

/* Such as pi@board:~, /, [root@board tmp], ~/tv or bash-5.2 before the prompt's last sign. */
static bool looks_like_place(const char *text, size_t length)
{
    size_t first_word = strcspn(text, " \t");
    first_word = first_word < length ? first_word : length;
    bool is_shell = strncmp(text, "sh-", 3) == 0 || strncmp(text, "bash-", 5) == 0;
    bool is_bracketed = *text == '[' || *text == '(';
    return !strchr(";\"{", *text) && strncmp(text, "//", 2) != 0 &&
           (is_shell || is_bracketed || strcspn(text, "@~/") < first_word);
}

char *after_shell_prompt(char *line)
{
    line += strspn(line, " \t");
    for (char *sign = line; *(sign += strcspn(sign, "$#%>")); sign++) {
        if (sign[1] && !strchr(" \t", sign[1]))
            continue;
        const char *command = strstr(line, "i2cset ");
        bool is_prompt = sign == line ? *sign != '#'
                                      : *line != '#' && (!command || command > sign) &&
                                            looks_like_place(line, (size_t)(sign - line));
        return is_prompt ? sign + 1 : NULL;
    }
    return NULL;
}

void remove_terminal_codes(char *line)
{
    for (char *code; (code = strstr(line, "\033["));) {
        char *end = code + 2 + strspn(code + 2, "0123456789;?");
        end += *end != '\0';
        memmove(code, end, strlen(end) + 1);
        line = code;
    }
}
