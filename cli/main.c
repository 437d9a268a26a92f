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

static bool run(int argc, char **argv, struct fault *fault)
{
    if (argc < 2)
        return fail_usage(fault, "no command; try 'tvenc encode movie.mp4 -o movie.wav' or "
                                 "'tvenc --help'");
    if (strcmp(argv[1], "--version") == 0) {
        printf("tvenc %s\n", tvenc_version());
        return true;
    }
    bool asks_help =
        !strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help");
    if (asks_help && argc == 2) {
        print_overview();
        return true;
    }
    const struct command *command = find_command(argv[1 + asks_help], fault);
    struct settings settings;
    if (!command || (!asks_help && !parse_arguments(command, argc - 1, argv + 1, &settings, fault)))
        return false;
    if (!asks_help && !settings.help)
        return command->run(&settings, fault);
    print_help(command);
    return true;
}

int main(int argc, char **argv)
{
    static struct fault fault;
    argv = process_start(argv);
    for (argc = 0; argv && argv[argc];)
        argc++;
    set_warning_handler(say_warning);
    if ((argv ? run(argc, argv, &fault) : fail_memory(&fault)) && !flush_standard_output())
        fail_errno(&fault, "standard output", "write");

    if (fault.kind == FAULT_FAILED || fault.kind == FAULT_USAGE)
        say("tvenc: %s", fault.text);
    stop_pass_on();
    return fault.kind == FAULT_USAGE    ? EXIT_USAGE
           : fault.kind == FAULT_FAILED ? EXIT_FAILED
                                        : EXIT_DONE;
}
