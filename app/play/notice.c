#include "play/notice.h"

#include "play/clock.h"

#include <stdio.h>
#include <string.h>

#define TOGETHER (SECOND / 10)
#define SHOWN_FOR (5 * SECOND)

static void add_line(Notice *notice, const char *line) {
    int64_t now = wall_time();
    size_t used = now - notice->said_at < TOGETHER ? strlen(notice->text) : 0;
    snprintf(notice->text + used, sizeof notice->text - used, "%s\n", line);
    notice->until = used && notice->until > now + SHOWN_FOR ? notice->until : now + SHOWN_FOR;
    notice->said_at = now;
}

void notice_take_line(void *user, const char *line) {
    Notice *notice = user;
    if (notice->echoed) fprintf(stderr, "%s\n", line);
    add_line(notice, line);
}

void notice_hint(Notice *notice, const char *line) {
    add_line(notice, line);
}

void notice_keep(Notice *notice) {
    notice->until = INT64_MAX;
}

void notice_clear(Notice *notice) {
    notice->text[0] = '\0';
}

const char *notice_text(const Notice *notice) {
    return wall_time() < notice->until ? notice->text : "";
}
