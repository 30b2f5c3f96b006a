/* Somebody at a Spectrum, who presses keys one by one, and the state that they leave. */
#ifndef TESTS_UNIT_COMMON_ZX_SESSION_H
#define TESTS_UNIT_COMMON_ZX_SESSION_H

#include "unit/common/files.h"

/* A made-up font, so that pixels compare between firmwares. */
romless_span zx_session_font(void);

/* An interactive machine with that font, past its start-up. `config` may hold a
 * ROM image. */
romless_machine *zx_session_open(romless_config config);
void zx_session_wait(romless_machine *machine, unsigned frames);
/* Presses each key of a script, and gives the machine time to finish with it. */
void zx_session_press(romless_machine *machine, const char *keys);

/* The memory that sessions compare, up to STKEND; all else reads 0. */
void zx_session_memory(romless_machine *machine, uint8_t memory[ROMLESS_MEMORY_SIZE]);

/* Plays a recording and writes it out again with the states that this machine reaches. A line that
 * starts with # begins a session, one with > holds keys, and one with = the state after them. */
void zx_session_replay(const char *recording, romless_span rom, Buffer *result);

#define ZX_SESSION_RECORDING SOURCE_DIR "/tests/unit/recordings/zx_editor.txt"

#endif
