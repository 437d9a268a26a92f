/* Teletext from .tti and t42 files, from DVB, and from subtitles. */
#include "formats/subtitles/subtitle_file.h"
#include "formats/teletext/subtitle_pages.h"
#include "formats/teletext/timetable.h"
#include "tests/fuzz/fuzz.h"

static const tvenc_info SCREEN = {
    .frame_rate_hz = {25, 1}, .fields = 2, .teletext_packets = 32, .first_field_packets = 16};

static void run(const struct teletext_kind *kind, const uint8_t *bytes, size_t size)
{
    struct teletext_request request = {as_file(bytes, size), &SCREEN, .has_subtitles = true};
    struct teletext *teletext = calloc(1, kind->bytes);
    struct fault fault = {0};
    teletext_packet packets[TVENC_MAX_TELETEXT_PACKETS];
    if (!teletext)
        return;
    teletext->kind = kind;
    require_cause(kind->open(teletext, &request, &fault), &fault);
    if (teletext->timetable)
        timetable_put(teletext->timetable, &(AVPacket){.data = (uint8_t *)bytes, .size = (int)size},
                      0);
    for (int frame = 0; frame < 60 && fault.kind == FAULT_NONE; frame += 29)
        require_cause(teletext_read(teletext, frame, packets, &fault), &fault);
    teletext_close(&teletext);
}

static void send_subtitles(const uint8_t *bytes, size_t size)
{
    char *text = as_text(bytes, size);
    struct subtitles *subtitles =
        text && strstr(text, "-->") ? subtitles_of_text(text, "input", &(struct fault){0}) : NULL;
    struct subtitle_pages pages = {SCREEN.frame_rate_hz};
    struct teletext_page page;
    if (subtitles && subtitle_pages_add(&pages, subtitles, 0, &(struct fault){0}))
        for (int frame = 0; frame < 200; frame += 10)
            subtitle_pages_take(&pages, frame, &page);
    subtitle_pages_release(&pages);
    subtitles_drop(&subtitles);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    run(&page_service, bytes, size);
    run(&t42_teletext, bytes, size);
    run(&track_teletext, bytes, size);
    send_subtitles(bytes, size);
    return 0;
}
