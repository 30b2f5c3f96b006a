/* --profile and --trace, both on standard error. */
#ifndef APP_RUN_OBSERVER_H
#define APP_RUN_OBSERVER_H

#include "cli/options.h"
#include "romless_files.h"

typedef struct LineCost LineCost;

typedef struct Observer {
    bool traces_lines;
    LineCost *costs;   /* by line number; NULL if nothing is observed */
    LineCost *running; /* the line that the clock is charged to */
    uint64_t since;
    romless_bytes listing;
} Observer;

bool observer_open(Observer *observer, const Options *options);
void observer_close(Observer *observer);

/* Learns the text of each line, if the file holds one program. */
void observer_read_lines(Observer *observer, const romless_file *file);

void observer_see_statement(Observer *observer, unsigned line, unsigned statement, uint64_t time);
void observer_print_profile(Observer *observer, romless_machine *machine);

void trace_instruction(romless_machine *machine, uint16_t address, uint64_t time);

#endif
