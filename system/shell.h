/* Commands for the user's shell: a POSIX one, or cmd on Windows. */
#ifndef SYSTEM_SHELL_H
#define SYSTEM_SHELL_H

/* These need no quotes in any shell. */
#define SHELL_PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-+/"

struct shell {
    char quote;
    const char *open_group, *close_group; /* around commands that share a pipe */
    const char *standard_input;           /* as a file's name; NULL if it has none */
};

extern const struct shell SHELL;

/* The results below are the caller's to free, and NULL when memory runs out. */

/* One word, which no program takes for an option. */
char *shell_word(const char *name);

/* Words that send a file and then `zeros` bytes to a pipe. `word` is NULL for standard input. Also
 * NULL if the shell has no tools for that. */
char *shell_pipe_with_zeros(const char *word, int zeros);

#endif
