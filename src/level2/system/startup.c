/* From power-on to the first READY. */
#include "level2/system/startup.h"
#include "level2/entries/entries.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"

#include <string.h>

enum {
    CLEARED_SIZE = 0x27, /* of the bytes after the vectors */
    LINE_BUFFER = 0x41E8,
    FIRST_TESTED = 0x434C,
    LOWEST_TOP = 0x4414,
    STRING_SPACE = 50
};

/* T-states. */
enum { SETTLE = 151000, TEST_BYTE = 69 };

static void copy_from_image(Level2 *l2, uint16_t to, uint16_t from, size_t size) {
    memcpy(l2->model1.memory + to, l2->model1.memory + from, size);
}

static void set_up_sysvars(Level2 *l2) {
    uint8_t *memory = l2->model1.memory;
    copy_from_image(l2, L2_DIVISION_ROUTINE, L2_FIRST_SYSVARS, L2_FIRST_SYSVARS_SIZE);
    model1_write_bytes(&l2->model1, L2_SYSVARS_END, ":\0,", LINE_BUFFER - L2_SYSVARS_END);
    l2_put_word(l2, L2_LINE_BUFFER, LINE_BUFFER);
    for (unsigned vector = L2_DISK_VECTORS; vector < L2_HOOK_ERROR; vector += L2_VECTOR_SIZE)
        l2_write_branch(memory + vector, L2_OPCODE_JUMP, L2_DISK_WORD_ERROR);
    for (unsigned hook = L2_HOOK_ERROR; hook < L2_SYSVARS_END; hook += L2_VECTOR_SIZE)
        memory[hook] = L2_OPCODE_RETURN;
    l2_poke(l2, MODEL1_PROGRAM_START - 1, 0);
}

void l2_power_on(Level2 *l2) {
    l2_cpu(l2)->iff1 = l2_cpu(l2)->iff2 = false;
    model1_out(&l2->model1, MODEL1_PORT_CASSETTE, 0);
    copy_from_image(l2, L2_RESTART_VECTORS, L2_FIRST_VECTORS, L2_FIRST_VECTORS_SIZE);
    memset(l2->model1.memory + L2_RESTART_VECTORS + L2_FIRST_VECTORS_SIZE, 0, CLEARED_SIZE);
    l2_charge(l2, SETTLE);
    l2_start_basic(l2);
}

void l2_start_basic(Level2 *l2) {
    set_up_sysvars(l2);
    l2_basic_forget(l2);
    l2_reset_stack(l2);
    l2_cls(l2);
    l2_ask_memory_size(l2);
}

void l2_ask_memory_size(Level2 *l2) {
    for (;;) {
        l2_print_text_at(l2, L2_TEXT_MEMORY_SIZE);
        l2_take_memory_size(l2, l2_prompt_line_for(l2, PROMPT_MEMORY_SIZE));
    }
}

/* A size that is typed keeps two bytes clear below it. */
void l2_take_memory_size(Level2 *l2, bool entered) {
    uint32_t end = l2->model1.ram_end;
    uint16_t text = l2_peek_word(l2, L2_LINE_BUFFER) - 1;
    if (!entered) return;
    if (l2_next_char(l2, &text)) {
        uint16_t last = l2_read_line_number(l2, &text) - 1;
        if (l2_peek(l2, text)) l2_raise(l2, L2_ERROR_SYNTAX);
        if (last < MODEL1_VIDEO || last >= end) return;
        end = last;
    } else if (l2_machine(l2)->started) {
        l2_charge(l2, (uint64_t)(end - FIRST_TESTED) * TEST_BYTE);
    }
    l2_set_memory_top(l2, (uint16_t)(end - 1));
}

void l2_set_memory_top(Level2 *l2, uint16_t top) {
    if (top < LOWEST_TOP) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    l2_put_word(l2, L2_MEMORY_TOP, top);
    l2_put_word(l2, L2_STACK_TOP, top - STRING_SPACE);
    l2_sign_on(l2);
}

void l2_sign_on(Level2 *l2) {
    l2_new(l2);
    l2_print_text_at(l2, L2_TEXT_BANNER);
    l2_jump(l2, l2_command_level);
}

void l2_warm_start(Level2 *l2) {
    enum { AFTER_PRINT_END_HOOK = 0x2177 };
    l2_cpu(l2)->sp = l2_peek_word(l2, L2_STATEMENT_STACK);
    l2_put_word(l2, L2_NEXT_TEMPORARY, L2_TEMPORARIES);
    l2_end_printer_line(l2);
    l2_call_hook(l2, L2_HOOK_PRINT_END, AFTER_PRINT_END_HOOK);
    l2_put(l2, L2_NO_ARRAYS, 0);
    l2_jump(l2, l2_command_level);
}

void l2_start(Level2 *l2) {
    Machine *machine = l2_machine(l2);
    l2->system.activity = L2_BETWEEN_STATEMENTS;
    if (machine->start != START_SNAPSHOT) l2_power_on(l2);
    machine->wants_text = false;
    machine_mark_start(machine);
    l2_basic_forget(l2);
    l2_run_z80(l2);
}
