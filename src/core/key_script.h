/* Key presses on a timetable: what `--keys` gives. A zeroed KeyScript is empty. */
#ifndef CORE_KEY_SCRIPT_H
#define CORE_KEY_SCRIPT_H

#include "core/buffer.h"

typedef struct KeyEvent {
    uint32_t delay; /* frames since the event before */
    uint32_t key;   /* 0 if the event only marks time */
    bool down;
} KeyEvent;

typedef struct KeyScript {
    Buffer events;
    size_t next;
} KeyScript;

/* Appends the events of a script; on an error, none of them. */
bool key_script_parse(KeyScript *script, const char *text, romless_error *error);

/* The event that is due next, or NULL. */
const KeyEvent *key_script_peek(const KeyScript *script);

#endif
