#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/reference/reference.h"

int main(int argc, char **argv)
{
    if (argc != 2 || (strcmp(argv[1], "man") != 0 && strcmp(argv[1], "bash") != 0)) {
        fputs("usage: tvenc-reference man|bash\n", stderr);
        return EXIT_FAILURE;
    }
    (strcmp(argv[1], "man") == 0 ? print_man_page : print_bash_completion)();
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
