/* Finding the current statement in the program, so that it can be run again from its start. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_STATEMENT_TEXT_H
#define ROMLESS_SINCLAIR_SYSTEM_STATEMENT_TEXT_H

#include "sinclair/system/state.h"

typedef struct {
    uint16_t start; /* 0 if there is no such statement */
    uint16_t end;   /* where its colon, THEN or ENTER is */
    uint8_t number;
    uint8_t keyword;
} ZxStatementText;

/* A statement of the line that PPC and NXTLIN say is running. */
ZxStatementText zx_find_statement(const Sinclair *zx, uint8_t number);

/* How often a code stands in the statement before `end`, outside strings and hidden numbers. */
unsigned zx_count_in_statement(const Sinclair *zx, ZxStatementText text, uint16_t end,
                               uint8_t code);

/* Sets the stack and the system variables as they are just before the statement, at STMT-LOOP. */
void zx_rewind_to_statement(Sinclair *zx, ZxStatementText text);

#endif
