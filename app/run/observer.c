#include "run/observer.h"

#include "cli/messages.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_NUMBERS = 65536 };

struct LineCost {
    uint64_t tstates, statements;
    unsigned number;
    const char *text; /* after the number, in the listing; NULL if it is not known */
};

bool observer_open(Observer *observer, const Options *options) {
    observer->traces_lines = options->trace && strcmp(options->trace, "instructions") != 0;
    if (options->trace) setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    if (!options->profile && !observer->traces_lines) return true;
    observer->costs = calloc(LINE_NUMBERS, sizeof *observer->costs);
    return observer->costs || complain("out of memory");
}

void observer_close(Observer *observer) {
    free(observer->costs);
    romless_bytes_free(&observer->listing);
}

void observer_read_lines(Observer *observer, const romless_file *file) {
    if (!observer->costs || !romless_list(file, NULL, &observer->listing, NULL)) return;
    char *rest = (char *)observer->listing.data, *text;
    long last = -1;
    for (char *line; (line = strsep(&rest, "\n"));) {
        long number = strtol(line, &text, 10);
        if (text == line || number < 0 || number >= LINE_NUMBERS) continue;
        if (number <= last) {
            memset(observer->costs, 0, LINE_NUMBERS * sizeof *observer->costs);
            return;
        }
        observer->costs[last = number].text = text;
    }
}

static const char *text_of(const LineCost *cost) {
    return cost->text ? cost->text : "";
}

static void charge_running_line(Observer *observer, uint64_t time) {
    if (observer->running) observer->running->tstates += time - observer->since;
    observer->since = time;
}

void observer_see_statement(Observer *observer, unsigned line, unsigned statement, uint64_t time) {
    charge_running_line(observer, time);
    observer->running = &observer->costs[line % LINE_NUMBERS];
    observer->running->number = line;
    observer->running->statements++;
    if (observer->traces_lines)
        fprintf(stderr, "%u:%u %s\n", line, statement, text_of(observer->running));
}

static int dearest_first(const void *one, const void *other) {
    const LineCost *a = one, *b = other;
    if (a->tstates != b->tstates) return a->tstates > b->tstates ? -1 : 1;
    return (int)a->number - (int)b->number;
}

void observer_print_profile(Observer *observer, romless_machine *machine) {
    romless_status status = romless_get_status(machine);
    charge_running_line(observer, status.time);
    LineCost *costs = observer->costs;
    size_t count = 0;
    double total = 0;
    for (size_t line = 0; line < LINE_NUMBERS; line++) {
        total += (double)costs[line].tstates;
        if (costs[line].statements) costs[count++] = costs[line];
    }
    qsort(costs, count, sizeof *costs, dearest_first);
    say(" line     seconds   share  statements");
    for (const LineCost *cost = costs; cost < costs + count; cost++)
        say("%5u %11.3f %6.1f%% %11" PRIu64 " %s", cost->number,
            (double)cost->tstates / status.clock_hz,
            total > 0 ? 100 * (double)cost->tstates / total : 0, cost->statements, text_of(cost));
    say("total %11.3f on the original machine", total / status.clock_hz);
}

void trace_instruction(romless_machine *machine, uint16_t address, uint64_t time) {
    uint8_t bytes[ROMLESS_INSTRUCTION_MAX];
    char text[ROMLESS_INSTRUCTION_TEXT_SIZE];
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = romless_peek(machine, (uint16_t)(address + i));
    romless_instruction_text(bytes, address, text);
    fprintf(stderr, "%12" PRIu64 "  %04X  %s\n", time, address, text);
}
