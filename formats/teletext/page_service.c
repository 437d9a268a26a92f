/* A whole service, made from pages and subtitles. Its magazines take turns on the lines. */
#include <stdlib.h>

#include "base/ratio.h"
#include "formats/teletext/magazine.h"
#include "formats/teletext/subtitle_pages.h"
#include "formats/teletext/tti_file.h"
#include "system/input_file.h"
#include "system/stop.h"

enum { MAGAZINES = 8, FIRST_PAGE = 0x100, LAST_PAGE = 0x8FF };

struct service {
    struct teletext teletext;
    const tvenc_info *screen;
    struct station_identity station;
    struct teletext_pages pages;
    struct carousel carousels[LAST_PAGE + 1 - FIRST_PAGE];
    struct magazine magazines[MAGAZINES]; /* 1 to 8 */
    int turn;
    struct subtitle_pages subtitles;
    struct teletext_page subtitle;
    int64_t next_frame;
};

static bool takes(const char *wish)
{
    return is_tti_name(wish) || file_kind_of(wish) == FILE_FOLDER;
}

/* By number, and then as they came. */
static bool sort_pages(struct teletext_pages *pages, bool has_subtitles)
{
    struct teletext_pages sorted = {0};
    bool is_sorted = true, is_displaced = false;
    for (int number = FIRST_PAGE; number <= LAST_PAGE; number++)
        for (int i = 0; i < pages->count && is_sorted; i++) {
            bool is_next = pages->all[i].address.number == number,
                 gives_way = has_subtitles && number == SUBTITLE_PAGE;
            is_displaced |= is_next && gives_way;
            is_sorted = !is_next || gives_way || teletext_pages_add(&sorted, &pages->all[i]);
        }
    if (is_displaced)
        warn("--teletext: its page 888 gives way to the subtitles");
    free(pages->all);
    *pages = sorted;
    return is_sorted;
}

/* A TV tells subpages apart by their codes, which it shows in decimal. */
static void number_subpages(struct teletext_page *subpages, int count)
{
    bool is_numbered = true;
    for (int i = 1; i < count; i++)
        is_numbered &= subpages[0].address.subcode &&
                       subpages[i].address.subcode > subpages[i - 1].address.subcode;
    for (int i = 0; !is_numbered && i < count; i++)
        subpages[i].address.subcode = (i % 79 + 1) / 10 << 4 | (i % 79 + 1) % 10;
}

static void fill_magazines(struct service *service)
{
    struct teletext_page *page = service->pages.all,
                         *end = page ? page + service->pages.count : NULL;
    struct carousel *carousel = service->carousels;
    for (int m = 0; m < MAGAZINES; m++) {
        struct magazine *magazine = &service->magazines[m];
        *magazine = (struct magazine){&service->station, m + 1, carousel};
        for (; page != end && page->address.number >> 8 == magazine->number;
             page += carousel++->count) {
            *carousel = (struct carousel){page, .since = -1};
            while (page + carousel->count < end &&
                   page[carousel->count].address.number == page->address.number)
                carousel->count++;
            number_subpages(page, carousel->count);
            magazine->count++;
        }
    }
}

static bool open_service(struct teletext *teletext, const struct teletext_request *request,
                         struct fault *fault)
{
    struct service *service = (struct service *)teletext;
    struct teletext_pages *pages = &service->pages;
    if (request->wish && !tti_load(pages, request->wish, fault))
        return false;
    if (request->wish && pages->count == 0)
        return fail(fault, "%s: holds no teletext page to send", request->wish);
    if (!sort_pages(pages, request->has_subtitles))
        return fail_memory(fault);
    service->screen = request->screen;
    service->station =
        station_identity_of(request, pages->count ? pages->all->address.number : SUBTITLE_PAGE);
    service->subtitles =
        (struct subtitle_pages){request->screen->frame_rate_hz, request->start_ticks};
    teletext->subtitles = request->has_subtitles ? &service->subtitles : NULL;
    fill_magazines(service);
    return true;
}

static void fill_line(struct service *service, struct moment now, teletext_packet packet)
{
    struct magazine *last = &service->magazines[MAGAZINES - 1];
    if ((last->urgent || last->is_urgent) && magazine_send(last, now, packet))
        return;
    for (int tried = 0; tried < MAGAZINES; tried++) {
        struct magazine *magazine = &service->magazines[service->turn];
        service->turn = (service->turn + 1) % MAGAZINES;
        if ((magazine->count || (magazine == last && service->teletext.subtitles)) &&
            magazine_send(magazine, now, packet))
            return;
    }
}

static int64_t second_of(const struct service *service, int64_t frame)
{
    return ratio_scale(frame, ratio_over((tvenc_ratio){1, 1}, service->screen->frame_rate_hz))
        .whole;
}

static void make_frame(struct service *service, int64_t frame, teletext_packet *packets)
{
    const tvenc_info *screen = service->screen;
    int64_t seconds = second_of(service, frame);
    int line = 0;
    if (frame == 0 || seconds != second_of(service, frame - 1)) {
        make_time_packet(packets[line++], &service->station, seconds);
        if (screen->vps_label)
            make_label_packet(packets[line++], &service->station);
    }
    if (subtitle_pages_take(&service->subtitles, frame, &service->subtitle))
        magazine_interrupt(&service->magazines[MAGAZINES - 1], &service->subtitle);
    for (; line < screen->teletext_packets; line++)
        fill_line(service,
                  (struct moment){frame * screen->fields + (line >= screen->first_field_packets),
                                  seconds},
                  packets[line]);
}

/* A part of a job makes the frames before it too, and so has the bytes of a whole run. */
static bool read_service(struct teletext *teletext, int64_t frame, teletext_packet *packets,
                         struct fault *fault)
{
    struct service *service = (struct service *)teletext;
    teletext_packet unsent[TVENC_MAX_TELETEXT_PACKETS];
    (void)fault;
    for (; service->next_frame <= frame && !stop_requested(); service->next_frame++)
        make_frame(service, service->next_frame, service->next_frame == frame ? packets : unsent);
    return true;
}

static void release_service(struct teletext *teletext)
{
    struct service *service = (struct service *)teletext;
    free(service->pages.all);
    subtitle_pages_release(&service->subtitles);
}

const struct teletext_kind page_service = {sizeof(struct service), takes, open_service,
                                           read_service, release_service};
