/* Requests to a device, which go to whatever driver its control block names. */
#include "level2/system/devices.h"

#include "level2/entries/entries.h"
#include "level2/entries/flags.h"

enum { UNFIT_REQUEST = 0x4033, ENTER_TSTATES = 161, UNFIT_TSTATES = 112, LEAVE_TSTATES = 44 };

uint16_t l2_enter_driver(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_push(l2, cpu->hl);
    l2_push(l2, cpu->ix);
    l2_push(l2, cpu->de);
    cpu->ix = cpu->de;
    cpu->c = cpu->a;
    cpu->a = l2_peek(l2, cpu->de) & cpu->b;
    bool fits = cpu->a == cpu->b;
    cpu->f = l2_flags_of_compare(cpu->a, fits ? L2_REQUEST_WRITE : cpu->b);
    cpu->hl = l2_peek_word(l2, cpu->de + L2_BLOCK_DRIVER);
    l2_charge(l2, fits ? ENTER_TSTATES : UNFIT_TSTATES);
    return fits ? cpu->hl : UNFIT_REQUEST;
}

void l2_leave_driver(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->de = l2_pop(l2);
    cpu->ix = l2_pop(l2);
    cpu->hl = l2_pop(l2);
    cpu->bc = l2_pop(l2);
    l2_charge(l2, LEAVE_TSTATES);
}

uint8_t l2_call_driver(Level2 *l2, uint16_t block, L2Request request, uint8_t code) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t de = cpu->de;
    l2_push(l2, cpu->bc);
    cpu->de = block;
    cpu->b = (uint8_t)request;
    cpu->a = code;
    l2_call_z80(l2, l2_enter_driver(l2), L2_DRIVER_RETURN);
    l2_leave_driver(l2);
    l2_charge(l2, L2_DISPATCH_TSTATES - ENTER_TSTATES - LEAVE_TSTATES);
    cpu->de = de;
    return cpu->a;
}

void l2_poll(Level2 *l2, L2Activity activity) {
    Machine *machine = l2_machine(l2);
    l2->system.activity = activity;
    l2_let_host_in(l2);
    l2->system.activity = L2_BETWEEN_STATEMENTS;
    l2->system.last_poll = machine->now;
    if (!machine->nmi_requested) return;
    machine->nmi_requested = false;
    l2_jump(l2, l2_warm_start);
}

void l2_change_port(Level2 *l2, uint8_t keep, uint8_t set) {
    uint8_t value = (l2_peek(l2, L2_PORT_SHADOW) & keep) | set;
    l2_put(l2, L2_PORT_SHADOW, value);
    model1_out(&l2->model1, MODEL1_PORT_CASSETTE, value);
    l2_fix_clock(l2);
}
