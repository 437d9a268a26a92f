/* Pages in the .tti format of teletext editors. */
#ifndef FORMATS_TELETEXT_TTI_FILE_H
#define FORMATS_TELETEXT_TTI_FILE_H

#include "formats/teletext/page.h"
#include "system/fault.h"

bool is_tti_name(const char *path);

/* Adds the pages of a file, or of the .tti files in a folder. */
bool tti_load(struct teletext_pages *pages, const char *path, struct fault *fault);

#endif
