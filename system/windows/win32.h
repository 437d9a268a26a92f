/* What the Windows files share. Names are UTF-16 there, and errors have their own numbers. */
#ifndef SYSTEM_WINDOWS_WIN32_H
#define SYSTEM_WINDOWS_WIN32_H

#include <stdbool.h>
#include <windows.h>

#include "system/descriptor.h"

/* These are the caller's to free. NULL on failure, with its cause in errno. */
wchar_t *wide_text(const char *text);
char *utf8_text(const wchar_t *wide);
/* Absolute, and in the form that may be longer than MAX_PATH. */
wchar_t *wide_path(const char *path);

/* Returns `succeeded`. If that is false, errno is first set from GetLastError(). */
bool check_win32(BOOL succeeded);

bool handle_facts(HANDLE handle, struct file_facts *facts);

#endif
