/* Turns a person's keystrokes into what the machine can take: text while its line editor has the
 * keyboard, and otherwise presses that last long enough to be seen. The order is kept. */
#ifndef CORE_TYPIST_H
#define CORE_TYPIST_H

#include "romless.h"

enum { TYPIST_QUEUE_SIZE = 256 };

typedef struct Keystroke {
    uint32_t key;
    romless_stroke stroke;
} Keystroke;

typedef struct Typist {
    Keystroke queue[TYPIST_QUEUE_SIZE];
    unsigned first, count;
    uint64_t editor_seen;       /* when it last had the keyboard */
    uint32_t pressed, released; /* the latest key of each kind */
    uint64_t press_time, release_time;
    uint32_t tapped; /* the key that is down and comes up by itself, or 0 */
    uint64_t tap_end;
} Typist;

void typist_add(romless_machine *machine, uint32_t key, romless_stroke stroke);

/* Passes on the keystrokes whose time has come. */
void typist_work(romless_machine *machine);

#endif
