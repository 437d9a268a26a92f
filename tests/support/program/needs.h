/* A test that wants a package which is absent is skipped, with a line that `make test` reports. */
#ifndef TESTS_SUPPORT_PROGRAM_NEEDS_H
#define TESTS_SUPPORT_PROGRAM_NEEDS_H

/* Skips the test if this line of bash names a program that is not installed. */
void need_programs_in(const char *command);

/* Skips it if tvenc printed that a library was left out of the build. */
void need_libraries_in(const char *errors);

#endif
