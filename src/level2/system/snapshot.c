/* Native code keeps its place on the C stack, which a snapshot cannot hold. So a snapshot gets the
 * registers and the stack with which the original would be at the same point, and either firmware
 * can go on from it. */
#include "level2/system/commands.h"
#include "level2/system/devices.h"
#include "level2/text/keywords.h"

#include <string.h>

/* In the original. */
enum {
    WAIT_FOR_KEY = 0x0049,
    AFTER_KEYS = 0x0374,
    NEXT_KEY = 0x05E0,
    READY = 0x1A19,
    NEXT_STATEMENT = 0x1D1E
};

enum { STEP_TSTATES = 500, USR_FRAMES = 10, COMMAND_SECONDS = 1200 };

static uint64_t patience(const Level2 *l2) {
    const Machine *machine = &l2->model1.machine;
    if (l2->system.activity == L2_IN_COMMAND && !machine->wants_text)
        return (uint64_t)COMMAND_SECONDS * machine->clock_hz;
    bool called = l2->system.activity == L2_IN_CALLED_CODE;
    return called ? (uint64_t)USR_FRAMES * machine->frame_tstates : 0;
}

/* Lets LIST, the tape or a short USR routine finish. */
bool l2_prepare_snapshot(Machine *machine, romless_error *error) {
    (void)error;
    for (uint64_t start = machine->now;
         machine->state == ROMLESS_RUNNING && machine->now - start < patience((Level2 *)machine);)
        machine_run(machine, STEP_TSTATES);
    return true;
}

static void push(Z80 *cpu, uint8_t *memory, uint16_t value) {
    memory[--cpu->sp] = (uint8_t)(value >> 8);
    memory[--cpu->sp] = (uint8_t)value;
}

static void at_statement(const Level2 *l2, Z80 *cpu) {
    cpu->pc = NEXT_STATEMENT;
    cpu->hl = l2_peek_word(l2, L2_STATEMENT);
    cpu->sp = l2_peek_word(l2, L2_STATEMENT_STACK);
}

/* The length of INPUT's own prompt, with its question mark and space. */
static unsigned prompt_length(const Level2 *l2) {
    uint16_t text = l2_peek_word(l2, L2_STATEMENT);
    if (!l2_peek(l2, text++)) text += MODEL1_LINE_HEADER;
    while (l2_peek(l2, text) && l2_peek(l2, text++) != L2_TOKEN_INPUT) continue;
    while (l2_peek(l2, text) == ' ') text++;
    unsigned length = 2;
    if (l2_peek(l2, text++) == '"')
        for (; l2_peek(l2, text) && l2_peek(l2, text) != '"'; text++) length++;
    return length;
}

/* INPUT will start again, so its prompt and what has been typed are taken off the screen. */
static void before_input(const Level2 *l2, Z80 *cpu, uint8_t *memory) {
    unsigned cursor = l2_peek_word(l2, L2_CURSOR) % MODEL1_VIDEO_SIZE;
    unsigned shown = (prompt_length(l2) + l2->system.line.length) << l2_is_wide(l2);
    unsigned start = cursor - MIN(shown, cursor);
    memset(memory + MODEL1_VIDEO + start, ' ', cursor - start + 1);
    store_le16(memory + L2_CURSOR, (uint16_t)(MODEL1_VIDEO + start));
    memory[L2_CURSOR_CHARACTER] = 0;
    at_statement(l2, cpu);
}

static void in_line_input(const Level2 *l2, Z80 *cpu, uint8_t *memory) {
    const L2LineInput *line = &l2->system.line;
    if (line->caller == L2_AUTO_CALLER) push(cpu, memory, l2_peek_word(l2, L2_AUTO_LINE));
    if (line->caller) {
        push(cpu, memory, line->caller);
        push(cpu, memory, cpu->bc);
        push(cpu, memory, AFTER_KEYS);
    }
    push(cpu, memory, line->start);
    cpu->pc = NEXT_KEY;
    cpu->hl = line->start + line->length;
    cpu->b = line->limit - line->length;
    cpu->c = line->limit;
}

void l2_make_resumable(const Level2 *l2, Z80 *cpu, uint8_t memory[ROMLESS_MEMORY_SIZE]) {
    switch (l2->system.activity) {
    case L2_IN_MACHINE_CODE:
    case L2_IN_CALLED_CODE: break;
    case L2_IN_KEY_WAIT: cpu->pc = WAIT_FOR_KEY; break;
    case L2_BETWEEN_STATEMENTS: at_statement(l2, cpu); break;
    case L2_IN_COMMAND: cpu->pc = MODEL1_BASIC_ENTRY; break;
    case L2_AT_READY: cpu->pc = READY; break;
    case L2_IN_LINE_INPUT:
        if (l2->system.line.caller == L2_INPUT_CALLER)
            before_input(l2, cpu, memory);
        else
            in_line_input(l2, cpu, memory);
        break;
    }
}
