/* The prompts in text that was copied from a terminal. */
#ifndef FORMATS_TEXT_SHELL_PROMPT_H
#define FORMATS_TEXT_SHELL_PROMPT_H

/* The command after a line's prompt, which may be empty; NULL if the line has no prompt. A lone #
 * is not one, since it starts a comment. */
char *after_shell_prompt(char *line);

/* Those for colours, which a log of the terminal keeps. */
void remove_terminal_codes(char *line);

#endif
