#include "level2/basic/machine_code.h"

#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/memory.h"
#include "level2/basic/strings.h"
#include "level2/basic/text.h"
#include "level2/basic/variables.h"
#include "level2/entries/entries.h"
#include "level2/extension/extension.h"
#include "level2/session/opcodes.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

enum {
    AFTER_USR = 0x0890,
    AFTER_USR_HOOK = 0x2801,
    AFTER_FUNCTION = 0x253E,
    AFTER_READER = 0x1D5B,
    T_USR = 125,
};

static bool jumps_to(const Level2 *l2, uint16_t vector, uint16_t address) {
    return l2_peek(l2, vector) == L2_OPCODE_JUMP &&
           l2_peek_word(l2, (uint16_t)(vector + 1)) == address;
}

void l2_show_char(Level2 *l2, uint16_t text) {
    Z80 *cpu = l2_cpu(l2);
    uint8_t c = l2_peek(l2, text), result = c >= ':' ? (uint8_t)(c - ':') : c;
    bool overflow = c >= L2_FIRST_TOKEN && result < L2_FIRST_TOKEN;
    cpu->hl = text;
    cpu->a = c;
    cpu->f = Z80_SUBTRACT | (result & Z80_SIGN) | (c & (Z80_BIT_3 | Z80_BIT_5));
    z80_set_flag(cpu, Z80_ZERO, result == 0);
    z80_set_flag(cpu, Z80_CARRY, l2_is_digit(c));
    z80_set_flag(cpu, Z80_PARITY, overflow);
}

/* ---- Hooks ---- */

void l2_call_hook(Level2 *l2, L2Hook hook, uint16_t return_address) {
    bool taken = !l2_hook_is_free(l2, hook);
    l2_charge(l2, taken ? T_CALL : T_IDLE_HOOK);
    if (taken) l2_call_z80(l2, (uint16_t)hook, return_address);
}

/* A second copy of the return address stands for the routine's own. */
bool l2_hook_replaces_routine(Level2 *l2, L2Hook hook, uint16_t return_address) {
    Z80 *cpu = l2_cpu(l2);
    if (l2_hook_is_free(l2, hook)) {
        l2_charge(l2, T_IDLE_HOOK);
        return false;
    }
    uint16_t sp = cpu->sp;
    l2_push(l2, return_address);
    l2_call_hook(l2, hook, return_address);
    bool replaced = cpu->sp == sp;
    cpu->sp = sp;
    return replaced;
}

uint16_t l2_call_hook_at(Level2 *l2, L2Hook hook, uint16_t text, uint16_t return_address) {
    l2_show_char(l2, text);
    l2_push(l2, L2_STATEMENT_LOOP);
    l2_call_hook(l2, hook, return_address);
    l2_pop(l2);
    return l2_cpu(l2)->hl;
}

uint16_t l2_call_print_hook(Level2 *l2, const L2Op *op) {
    return l2_call_hook_at(l2, L2_HOOK_PRINT, op->address, 0x2072);
}

uint16_t l2_call_input_hook(Level2 *l2, const L2Op *op) {
    return l2_call_hook_at(l2, L2_HOOK_INPUT, op->address, 0x21A1);
}

bool l2_reader_is_taken(const Level2 *l2) {
    bool extended = l2->model1.variant->is_ht && jumps_to(l2, L2_READER_VECTOR, L2_RENUMBER_HOOK);
    return !jumps_to(l2, L2_READER_VECTOR, L2_NEXT_CHAR_ROUTINE) && !extended;
}

uint16_t l2_call_reader(Level2 *l2, uint16_t text) {
    l2_cpu(l2)->hl = text;
    l2_call_z80(l2, L2_READER_VECTOR, AFTER_READER);
    return l2_cpu(l2)->hl;
}

/* ---- Statements ---- */

static uint16_t vector_of(const L2Op *op) {
    return op->detail == L2_TOKEN_MID ? L2_HOOK_MID : l2_disk_vector(op->detail);
}

L2Statement *l2_call_disk_statement(Level2 *l2, const L2Op *op) {
    uint16_t vector = vector_of(op);
    l2_show_char(l2, op->address);
    l2_call_z80(l2, vector, L2_STATEMENT_LOOP);
    l2->basic.cache->alarm = 0;
    return l2_statement_after(l2, l2_cpu(l2)->hl);
}

/* ---- Functions ---- */

/* Lowers SP to where the original has it when it has pushed the operand's return address. */
static uint16_t descend(Level2 *l2, const L2Op *op) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t sp = cpu->sp;
    if (l2->basic.cache->level == 0) l2_push(l2, L2_STATEMENT_LOOP);
    cpu->sp = (uint16_t)(sp - MAX(l2_stack_depth(l2, op), 2) + 2);
    l2_push(l2, L2_AFTER_OPERAND);
    return sp;
}

static uint16_t ascend(Level2 *l2, uint16_t sp, uint16_t text) {
    l2_cpu(l2)->sp = sp;
    l2_put(l2, L2_TYPE, (uint8_t)l2_type_of_byte(l2_peek(l2, L2_TYPE)));
    return text;
}

/* False if the code has dropped its return address, and gone straight back to the evaluator. */
static bool call_function(Level2 *l2, uint16_t address, uint16_t return_address) {
    uint16_t sp = l2_cpu(l2)->sp, outer = l2->basic.awaited;
    l2->basic.awaited = return_address;
    l2_call_z80(l2, address, return_address);
    l2->basic.awaited = outer;
    return l2_cpu(l2)->sp == sp;
}

void l2_end_operand(Level2 *l2) {
    if (!l2->basic.awaited) l2_continue_at(l2, l2_cpu(l2)->hl);
    l2_cpu(l2)->pc = l2->basic.awaited;
}

/* The text address waits on the stack, where the code may read on from it. */
static uint16_t call_with_text(Level2 *l2, uint16_t address, uint16_t text,
                               uint16_t return_address) {
    l2_push(l2, text);
    return call_function(l2, address, return_address) ? l2_pop(l2) : l2_cpu(l2)->hl;
}

/* 2805h: a string is given up, and its descriptor passed in DE. */
static uint16_t call_usr(Level2 *l2, uint16_t text) {
    Z80 *cpu = l2_cpu(l2);
    cpu->a = l2_peek(l2, L2_TYPE);
    cpu->de = cpu->a == L2_STRING ? l2_accumulator_word(l2) : AFTER_USR;
    if (cpu->a == L2_STRING) l2_release_string(l2, cpu->de);
    cpu->hl = l2_peek_word(l2, L2_USR_ADDRESS);
    l2_charge(l2, T_USR);
    return call_with_text(l2, cpu->hl, text, AFTER_USR);
}

uint16_t l2_call_usr(Level2 *l2, const L2Op *op) {
    uint16_t sp = descend(l2, op);
    return ascend(l2, sp, call_usr(l2, op->address));
}

/* The hook either returns, or drops its return address and gives the value itself. */
uint16_t l2_call_hooked_usr(Level2 *l2, const L2Op *op) {
    uint16_t sp = descend(l2, op);
    l2_show_char(l2, op->address);
    bool returned = call_function(l2, L2_HOOK_USR, AFTER_USR_HOOK);
    uint16_t text = l2_cpu(l2)->hl;
    if (!returned) return ascend(l2, sp, text);
    l2_next_char(l2, &text);
    l2_expect(l2, &text, '(');
    l2_evaluate_deeper(l2, &text, 4);
    l2_expect(l2, &text, ')');
    return ascend(l2, sp, call_usr(l2, text));
}

uint16_t l2_call_disk_operand(Level2 *l2, const L2Op *op) {
    uint16_t vector = vector_of(op), sp = descend(l2, op);
    l2_pop(l2);
    l2_show_char(l2, op->address);
    l2_call_z80(l2, vector, L2_AFTER_OPERAND);
    return ascend(l2, sp, l2_cpu(l2)->hl);
}

uint16_t l2_call_disk_function(Level2 *l2, const L2Op *op) {
    uint16_t vector = vector_of(op), sp = descend(l2, op);
    return ascend(l2, sp, call_with_text(l2, vector, op->address, AFTER_FUNCTION));
}
