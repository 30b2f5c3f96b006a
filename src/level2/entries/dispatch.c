/* Running machine code, and serving the ROM addresses that it comes to. */
#include "core/error.h"
#include "level2/entries/entries.h"
#include "level2/entries/routines.h"
#include "level2/entries/tables.h"
#include "level2/extension/extension.h"
#include "level2/system/devices.h"

static const L2Entry *search(const L2Entry *table, uint16_t address) {
    for (; table->serve; table++)
        if (table->address == address) return table;
    return NULL;
}

static const L2Entry *find_entry(Level2 *l2, uint16_t address) {
    static const L2Entry *const TABLES[] = {
        l2_basic_entries,    l2_value_entries,  l2_maths_entries, l2_device_entries,
        l2_keyboard_entries, l2_screen_entries, l2_tape_entries,  l2_command_entries};
    const L2Entry **cached = &l2->system.entry_cache[address % L2_ENTRY_CACHE_SIZE];
    if (*cached && (*cached)->address == address) return *cached;
    const L2Entry *entry = NULL;
    for (size_t i = 0; !entry && i < COUNT_OF(TABLES); i++) entry = search(TABLES[i], address);
    if (!entry && l2->model1.variant->is_ht) entry = search(l2_extension_entries, address);
    if (entry) *cached = entry;
    return entry;
}

/* The serial port, I/O routing, BREAK and the clock; and all of its last ROM. */
static bool is_model3_entry(const Level2 *l2, uint16_t address) {
    static const uint16_t ENTRIES[] = {0x0050, 0x0055, 0x005A, 0x0069,
                                       0x006C, 0x028D, 0x0298, 0x02A1};
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++)
        if (address == ENTRIES[i]) return true;
    return address >= MODEL1_EXTENSION && !l2->model1.variant->is_ht;
}

COLD void l2_stop_unserved(Level2 *l2, uint16_t address) {
    Machine *machine = l2_machine(l2);
    l2->system.activity = L2_IN_MACHINE_CODE;
    if (address == SESSION_NO_DOS) session_stop_without_dos(&l2->model1);
    if (is_model3_entry(l2, address)) {
        error_set(&machine->report,
                  "machine code went to %04Xh, which is no routine of this machine: the program "
                  "needs a Model III%s",
                  address, address < MODEL1_EXTENSION ? "" : ", or the extension of ht1080z");
        machine_stop(machine, ROMLESS_HALTED);
    }
    const L2Routine *routine = l2_routine_at(address);
    error_set(&machine->report,
              "machine code went to %04Xh, in the ROM's routine %s at %04Xh, and the native "
              "firmware has no entry there: run it with --rom and an image of the ROM",
              address, routine->name, routine->address);
    machine_stop(machine, ROMLESS_NEEDS_ROM);
}

void l2_return(Level2 *l2) {
    l2_cpu(l2)->pc = l2_pop(l2);
}

static void serve(Level2 *l2, const L2Entry *entry) {
    if (!entry) l2_stop_unserved(l2, l2_cpu(l2)->pc);
    entry->serve(l2);
    if (entry->kind == L2_ENTRY_RETURNS) l2_return(l2);
    /* A chain of entries that charge nothing must still let the budget run out. */
    l2_charge(l2, l2_machine(l2)->now == l2->system.last_entry_time);
    l2->system.last_entry_time = l2_machine(l2)->now;
}

static const L2Entry *run_to_entry(Level2 *l2, bool called) {
    l2->system.activity = called ? L2_IN_CALLED_CODE : L2_IN_MACHINE_CODE;
    model1_run_cpu(&l2->model1);
    l2_fix_clock(l2);
    l2->system.activity = L2_BETWEEN_STATEMENTS;
    return find_entry(l2, l2_cpu(l2)->pc);
}

void l2_run_z80(Level2 *l2) {
    for (;;) serve(l2, run_to_entry(l2, false));
}

/* The return address may be an entry too. Deeper in the stack, it is that which is meant. */
void l2_call_z80(Level2 *l2, uint16_t address, uint16_t return_address) {
    if (UNLIKELY(l2->system.has_usr_result) && return_address == L2_AFTER_USR) {
        l2->system.has_usr_result = false;
        l2_set_accumulator(l2, l2->system.usr_result);
        return;
    }
    Z80 *cpu = l2_cpu(l2);
    uint16_t stack = cpu->sp;
    l2_push(l2, return_address);
    cpu->pc = address;
    /* Code that calls the firmware and is called back, without end, has no use for these frames. */
    if (machine_stack_is_low(l2_machine(l2))) l2_jump(l2, l2_run_z80);
    for (;;) {
        const L2Entry *entry = run_to_entry(l2, true);
        if (cpu->pc == return_address && (!entry || (int16_t)(cpu->sp - stack) >= 0)) return;
        serve(l2, entry);
    }
}
