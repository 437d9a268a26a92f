/* Sample files in each form, and the JSON beside a TBC file. */
#include <string.h>

#include "formats/samples/sample_file.h"
#include "formats/samples/sample_types.h"
#include "tests/fuzz/fuzz.h"

static char folder[] = "/tmp/tvenc-fuzz-XXXXXX";
static const char *const NAMES[] = {"a.wav", "a.flac", "a.ldf", "a.lds", "a.u8", "a.tbc"};

static void remove_folder(void)
{
    rmdir(folder);
}

/* The name says the form, so each is a link to the bytes. */
static void link_to(const char *target, const char *name, char path[static 64])
{
    if (strstr(folder, "XXXXXX") && (!mkdtemp(folder) || atexit(remove_folder) != 0))
        abort();
    snprintf(path, 64, "%s/%s", folder, name);
    if (symlink(target, path) != 0)
        abort();
}

static void read_some(const char *path, int64_t position)
{
    static float values[(SAMPLES_PER_READ + 4) * TVENC_MAX_CHANNELS];
    struct sample_file file;
    struct fault fault = {0};
    bool is_read = sample_file_open(&file, path, &(struct sample_description){0}, &fault);
    struct sample_description *description = &file.description;
    description->type = description->type ? description->type : sample_type_named("u8");
    description->channel_count += !description->channel_count;
    is_read = is_read && sample_file_seek(&file, position, &fault);
    for (int reads = 0, count = 1; is_read && count > 0 && reads < 4; reads++)
        is_read = sample_file_read(&file, values, &count, &fault);
    require_cause(is_read, &fault);
    sample_file_close(&file);
}

/* The first two bytes choose the name and where to start. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return 0;
    char path[64], json_path[64];
    const char *contents = as_file(bytes + 2, size - 2);
    link_to(contents, NAMES[bytes[0] % (sizeof NAMES / sizeof *NAMES)], path);
    link_to(contents, "a.tbc.json", json_path);
    read_some(path, bytes[1]);
    unlink(path);
    unlink(json_path);
    return 0;
}
