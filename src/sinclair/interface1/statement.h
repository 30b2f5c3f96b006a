/* The extended statements: reading them (syntax.c), and running them (statements.c, transfer.c). */
#ifndef SINCLAIR_INTERFACE1_STATEMENT_H
#define SINCLAIR_INTERFACE1_STATEMENT_H

#include "sinclair/interface1/file.h"
#include "sinclair/interface1/shadow.h"

enum { IF1_NO_STREAM = 0xFF, IF1_NO_NUMBER = 0xFFFF };

/* A stream, or a channel as in "m";1;"name", or both. */
typedef struct {
    uint8_t stream;
    uint8_t device;                     /* a capital letter */
    uint16_t number;                    /* of the drive or the station, or the baud rate */
    uint16_t name_address, name_length; /* 0 long if there is none */
    If1Name name;
} If1Place;

typedef struct {
    uint8_t keyword;
    If1Place place;
    If1Place destination; /* of MOVE */
    If1FileHeader file;   /* what SAVE, LOAD, VERIFY or MERGE deals with */
} If1Statement;

bool if1_extends(uint8_t keyword);

/* Reads from the keyword at CH_ADD to the statement's end. While syntax is checked, the operands
 * are left unknown. */
void if1_read_statement(Sinclair *zx, If1Statement *statement);
void if1_run_statement(Sinclair *zx, const If1Statement *statement);

/* Raise a report unless the place names a file on a drive; or a station. */
void if1_check_file(Sinclair *zx, const If1Place *place);
void if1_check_station(Sinclair *zx, const If1Place *place);

void if1_save(Sinclair *zx, const If1Statement *statement);
void if1_load(Sinclair *zx, const If1Statement *statement); /* also VERIFY and MERGE */
void if1_load_run_file(Sinclair *zx);

#endif
