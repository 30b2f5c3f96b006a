/* What a program prints on the screen, as the host's stream of text. Lines are not wrapped at the
 * screen's edge, and moves of the print position become newlines and spaces. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_TRANSCRIPT_H
#define ROMLESS_SINCLAIR_SYSTEM_TRANSCRIPT_H

#include "core/machine.h"

typedef struct ZxTranscript {
    bool muted;      /* the firmware is speaking, not the program */
    bool line_open;  /* the stream does not end with a newline */
    bool lower;      /* the open line is in the lower screen */
    unsigned spaces; /* owed before the next character */
} ZxTranscript;

/* A place on the screen, counted from the top left. */
typedef struct {
    unsigned row, column;
} ZxPlace;

/* A character from 32 to the last user-defined graphic. */
void zx_transcribe(ZxTranscript *transcript, Machine *machine, bool lower, uint8_t code);
void zx_transcribe_enter(ZxTranscript *transcript, Machine *machine, bool lower);
void zx_transcribe_move(ZxTranscript *transcript, Machine *machine, ZxPlace from, ZxPlace to);
/* Ends the open line, if there is one. */
void zx_transcribe_break(ZxTranscript *transcript, Machine *machine);

#endif
