// The entry points that move numbers among the registers, memory, the stack and the accumulator.
#include "level2/maths/entries/handlers.h"

enum {
    LOAD_TSTATES = 62,
    STORE_TSTATES = 58,
    STACK_TSTATES = 110,
    COPY_TSTATES = 22,
    COPY_BYTE_TSTATES = 42,
    COPY_ACCUMULATOR_TSTATES = 140,
};

void l2_serve_load_from_hl(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->de = l2_peek_word(l2, cpu->hl);
    cpu->bc = l2_peek_word(l2, cpu->hl + 2);
    cpu->hl += L2_SINGLE;
    l2_charge(l2, LOAD_TSTATES);
}

void l2_serve_load_three_from_hl(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint8_t kept = cpu->e;
    cpu->hl--;
    l2_serve_load_from_hl(l2);
    cpu->e = kept;
}

void l2_serve_load_from_accumulator(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ACCUMULATOR;
    l2_serve_load_from_hl(l2);
}

void l2_serve_store_in_accumulator(Level2 *l2) {
    give_single(l2, l2_with_single(single(l2), bcde(l2)));
    l2_charge(l2, STORE_TSTATES);
}

void l2_serve_fetch_single(Level2 *l2) {
    l2_serve_load_from_hl(l2);
    l2_serve_store_in_accumulator(l2);
}

void l2_serve_pop_operand(Level2 *l2) {
    l2_cpu(l2)->bc = l2_pop(l2);
    l2_cpu(l2)->de = l2_pop(l2);
}

void l2_serve_push_accumulator(Level2 *l2) {
    uint16_t caller = l2_pop(l2);
    l2_push(l2, l2_peek_word(l2, L2_ACCUMULATOR));
    l2_push(l2, l2_peek_word(l2, L2_ACCUMULATOR + 2));
    l2_push(l2, caller);
    l2_cpu(l2)->de = caller;
    l2_charge(l2, STACK_TSTATES);
}

// B bytes from DE to HL.
void l2_serve_copy_b_bytes(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    do {
        cpu->a = l2_peek(l2, cpu->de++);
        l2_poke(l2, cpu->hl++, cpu->a);
        l2_charge(l2, COPY_BYTE_TSTATES);
    } while (--cpu->b);
    cpu->f = (cpu->f & Z80_CARRY) | Z80_ZERO | Z80_SUBTRACT;
    l2_charge(l2, COPY_TSTATES);
}

void l2_serve_copy_a_bytes(Level2 *l2) {
    l2_cpu(l2)->b = l2_cpu(l2)->a;
    l2_serve_copy_b_bytes(l2);
}

void l2_serve_copy_single(Level2 *l2) {
    l2_cpu(l2)->b = L2_SINGLE;
    l2_serve_copy_b_bytes(l2);
}

void l2_serve_store_single(Level2 *l2) {
    l2_cpu(l2)->de = L2_ACCUMULATOR;
    l2_serve_copy_single(l2);
}

void l2_serve_copy_value(Level2 *l2) {
    l2_cpu(l2)->b = l2_peek(l2, L2_TYPE);
    l2_serve_copy_b_bytes(l2);
}

void l2_serve_copy_value_to_de(Level2 *l2) {
    z80_swap(&l2_cpu(l2)->de, &l2_cpu(l2)->hl);
    l2_serve_copy_value(l2);
}

void l2_serve_point_at_accumulator(Level2 *l2) {
    l2_cpu(l2)->de = l2_peek(l2, L2_TYPE) < L2_DOUBLE ? L2_ACCUMULATOR : L2_ACCUMULATOR_LOW;
    l2_charge(l2, COPY_ACCUMULATOR_TSTATES);
}

void l2_serve_fetch_value(Level2 *l2) {
    l2_serve_point_at_accumulator(l2);
    l2_serve_copy_value_to_de(l2);
}

void l2_serve_store_value(Level2 *l2) {
    l2_serve_point_at_accumulator(l2);
    l2_serve_copy_value(l2);
}

void l2_serve_fetch_argument(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ARGUMENT;
    l2_serve_fetch_value(l2);
}

void l2_serve_store_argument(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ARGUMENT;
    l2_serve_store_value(l2);
}
