/* Words are printable UTF-8, whatever bytes a name holds. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/names.h"
#include "system/shell.h"

const struct shell SHELL = {'\'', "{ ", "; }", "/dev/stdin"};

/* Those of one character that a terminal shows as it is; 0 if there is none. */
static size_t printable_bytes(const unsigned char *text)
{
    size_t count = *text < 0x80 ? 1 : *text < 0xC2 ? 0 : *text < 0xE0 ? 2 : *text < 0xF0 ? 3 : 4;
    uint32_t code = count > 1 ? *text & 0xFFU >> (count + 1) : *text;
    for (size_t i = 1; i < count; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3F);
    }
    static const uint32_t LEAST[] = {0, ' ', 0xA0, 0x800, 0x10000};
    bool is_valid = code >= LEAST[count] && code != 0x7F && code >> 11 != 0x1B &&
                    code <= 0x10FFFF && *text < 0xF8;
    return is_valid ? count : 0;
}

static bool is_printable(const char *name)
{
    for (size_t count; *name; name += count)
        if (!(count = printable_bytes((const unsigned char *)name)))
            return false;
    return true;
}

/* Escapes that every shell knows exist only in printf's format. A command's output loses any
 * newlines at its end, so those need the $'...' of bash, zsh and POSIX.1-2024. */
static void write_escaped(char *end, const char *name)
{
    bool ends_in_newline = name[strlen(name) - 1] == '\n';
    end = stpcpy(stpcpy(end, ends_in_newline ? "$'" : "\"$(printf '"), *name == '-' ? "./" : "");
    for (const unsigned char *byte = (const unsigned char *)name; *byte; byte++) {
        if (*byte == ' ' || strchr(SHELL_PLAIN, *byte))
            *end++ = (char)*byte;
        else
            end += snprintf(end, sizeof "\\000", "\\%03o", *byte);
    }
    stpcpy(end, ends_in_newline ? "'" : "')\"");
}

char *shell_word(const char *name)
{
    char *word = malloc(4 * strlen(name) + sizeof "\"$(printf './')\""), *end = word;
    bool is_plain = !name[strspn(name, SHELL_PLAIN)];
    if (word && !is_printable(name))
        write_escaped(word, name);
    if (!word || !is_printable(name))
        return word;
    end = stpcpy(stpcpy(end, *name == '-' ? "./" : ""), is_plain ? "" : "'");
    for (; *name; name++)
        end = *name == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, name, 1);
    stpcpy(end, is_plain ? "" : "'");
    return word;
}

char *shell_pipe_with_zeros(const char *word, int zeros)
{
    return text_of("{ cat%s%s; head -c %d /dev/zero; } |", word ? " " : "", word ? word : "",
                   zeros);
}
