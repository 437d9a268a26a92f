#include <string.h>
#include <strings.h>

#include "cli/help.h"
#include "cli/messages.h"
#include "cli/options/arguments.h"
#include "system/process.h"
#include "system/stop.h"

enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE };

static const char *command_name_at(int index)
{
    return command_at(index) ? command_at(index)->name : NULL;
}

static const struct command *find_command(const char *name, struct fault *fault)
{
    for (int i = 0; command_at(i); i++)
        if (strcasecmp(name, command_at(i)->name) == 0)
            return command_at(i);
    fail_name(fault, "command", name, command_name_at);
    return NULL;
}

static bool is_all(const char *word)
{
    return word && strcasecmp(word, "all") == 0;
}

/* The words are those after "help", up to NULL. */
static bool help(char **words, struct fault *fault)
{
    if (!words[0] || is_all(words[0])) {
        (words[0] ? print_all_help : print_overview)();
        return true;
    }
    const struct command *command = find_command(words[0], fault);
    if (command)
        print_help(command, is_all(words[1]));
    return command;
}

static bool run(char **argv, struct fault *fault)
{
    int argc = 0;
    while (argv[argc])
        argc++;
    if (argc < 2)
        return fail_usage(fault, "no command; try 'tvenc encode movie.mp4 -o movie.wav' or "
                                 "'tvenc --help'");
    if (strcmp(argv[1], "--version") == 0) {
        printf("tvenc %s\n", tvenc_version());
        return true;
    }
    if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help"))
        return help(argv + 2, fault);
    const struct command *command = find_command(argv[1], fault);
    struct settings settings;
    if (!command || !parse_arguments(command, argc - 1, argv + 1, &settings, fault))
        return false;
    if (!settings.help)
        return command->run(&settings, fault);
    print_help(command,
               settings.operand_count > 0 && is_all(settings.operands[settings.operand_count - 1]));
    return true;
}

int main(int argc, char **argv)
{
    (void)argc;
    static struct fault fault;
    argv = process_start(argv);
    set_warning_handler(say_warning);
    if ((argv ? run(argv, &fault) : fail_memory(&fault)) && !flush_standard_output())
        fail_errno(&fault, "standard output", "write");

    if (fault.kind == FAULT_FAILED || fault.kind == FAULT_USAGE)
        say("tvenc: %s", fault.text);
    stop_pass_on();
    return fault.kind == FAULT_USAGE    ? EXIT_USAGE
           : fault.kind == FAULT_FAILED ? EXIT_FAILED
                                        : EXIT_DONE;
}
