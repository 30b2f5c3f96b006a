/* The latest message, shown over the picture for a while. */
#ifndef APP_PLAY_NOTICE_H
#define APP_PLAY_NOTICE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Notice {
    char text[2048]; /* lines, each with its newline */
    int64_t said_at, until;
    bool echoed; /* on standard error too */
} Notice;

/* A MessageSink, whose user is the Notice. Lines that are said together are shown together. */
void notice_take_line(void *user, const char *line);

/* Shows a passing hint, which is never echoed. */
void notice_hint(Notice *notice, const char *line);

/* Keeps the message until another comes. */
void notice_keep(Notice *notice);
void notice_clear(Notice *notice);

/* "" once its time is over. */
const char *notice_text(const Notice *notice);

#endif
