/* --profile and --trace, both on standard error. */
#ifndef APP_RUN_OBSERVER_H
#define APP_RUN_OBSERVER_H

#include "cli/options.h"
#include "romless.h"

typedef struct LineCost LineCost;

typedef struct Observer {
    bool traces_lines;
    LineCost *costs;   /* by line number; NULL without --profile */
    LineCost *running; /* the line that the clock is charged to */
    uint64_t since;
} Observer;

bool observer_open(Observer *observer, const Options *options);
void observer_close(Observer *observer);

void observer_see_statement(Observer *observer, unsigned line, unsigned statement, uint64_t time);
void observer_print_profile(Observer *observer, romless_machine *machine);

void trace_instruction(romless_machine *machine, uint16_t address, uint64_t time);

#endif
