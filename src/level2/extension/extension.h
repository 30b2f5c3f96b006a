// The HT-1080Z's extension ROM at 3000: a better keyboard, small letters, renumbering and a
// monitor. Nothing of it is active until SYSTEM starts it.
#ifndef LEVEL2_EXTENSION_EXTENSION_H
#define LEVEL2_EXTENSION_EXTENSION_H

#include "level2/entries/entries.h"
#include "level2/firmware.h"

enum {
    L2_NEXT_CHARACTER_VECTOR = L2_RESTART_VECTORS + 4, // where RST 10 goes
    L2_RENUMBER_HOOK = 0x33D4,                         // and what the extension puts there
};

// It ends with an entry that has no handler.
extern const L2Entry l2_extension_entries[];

// Does the extension take over the statement that begins at `text`? Any that begins with the
// letters RE will do, but not after THEN or ELSE.
static inline bool l2_is_renumber(const Level2 *l2, uint16_t text) {
    return l2_peek(l2, text) == 'R' && l2_peek(l2, text + 1) == 'E' && l2->model1.variant->is_ht &&
           l2_peek_word(l2, L2_NEXT_CHARACTER_VECTOR) == L2_RENUMBER_HOOK;
}

// 346D: RE[start][,step]. It ends at the prompt.
_Noreturn void l2_renumber(Level2 *l2, uint16_t text);

#endif
