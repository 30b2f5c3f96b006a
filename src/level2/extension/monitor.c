// The extension's machine-code monitor. It reads single keys; X abandons what is being typed.
#include <string.h>

#include "level2/extension/parts.h"
#include "level2/system/devices.h"

enum {
    REGISTERS = 0x41E8, // a word each, in the order of their names, in the line buffer
    SAVED_SP = 0x41FC,
    SAVED_PC = 0x41FE,
    UNDER_BREAKPOINT = 0x4200, // the bytes that it covers
    BREAKPOINT_SIZE = 3,
    DUMP_WIDTH = 16,
};

enum { REGISTER_COUNT = 12, CHARACTER_TSTATES = 60 };

static const char register_names[REGISTER_COUNT][4] = {"IY ", "IX ", "AF ", "BC ", "DE ", "HL ",
                                                       "AF'", "BC'", "DE'", "HL'", "SP ", "PC "};
static const char hex_digits[] = "0123456789ABCDEF";

// ---- Screen and keyboard ----

static void show(Level2 *l2, uint8_t code) {
    l2_charge(l2, CHARACTER_TSTATES);
    l2_display_counted(l2, code);
}

static void show_hex(Level2 *l2, unsigned value, int digits) {
    while (digits--) show(l2, (uint8_t)hex_digits[value >> 4 * digits & 0xF]);
}

// A letter's key alone gives the capital on the machine, but the small letter on a host.
static uint8_t read_key(Level2 *l2) {
    uint8_t key = l2_await_key(l2, L2_IN_COMMAND);
    return key >= 'a' && key <= 'z' ? key - 'a' + 'A' : key;
}

// Ignores other keys. False at X.
static bool read_hex(Level2 *l2, int digits, uint16_t *value) {
    for (*value = 0; digits > 0;) {
        uint8_t key = read_key(l2);
        if (key == 'X') return false;
        const char *digit = memchr(hex_digits, key, sizeof hex_digits - 1);
        if (!digit) continue;
        show(l2, key);
        *value = (uint16_t)(*value << 4 | (digit - hex_digits));
        digits--;
    }
    return true;
}

// ---- Registers ----

static uint16_t *register_at(Z80 *cpu, int index) {
    uint16_t *const registers[REGISTER_COUNT] = {
        &cpu->iy,     &cpu->ix,     &cpu->af,     &cpu->bc,     &cpu->de, &cpu->hl,
        &cpu->af_alt, &cpu->bc_alt, &cpu->de_alt, &cpu->hl_alt, &cpu->sp, &cpu->pc};
    return registers[index];
}

static uint16_t saved_register(int index) {
    return (uint16_t)(REGISTERS + 2 * index);
}

static void save_registers(Level2 *l2) {
    for (int i = 0; i < REGISTER_COUNT; i++)
        l2_put_word(l2, saved_register(i), *register_at(l2_cpu(l2), i));
}

// The original gets to the program counter by way of the stack.
static void load_registers(Level2 *l2) {
    for (int i = 0; i < REGISTER_COUNT; i++)
        *register_at(l2_cpu(l2), i) = l2_peek_word(l2, saved_register(i));
    l2_push(l2, l2_cpu(l2)->pc);
    l2_put_word(l2, SAVED_SP, l2_cpu(l2)->sp);
    l2_pop(l2);
}

static void show_register(Level2 *l2, int index) {
    for (const char *letter = register_names[index]; *letter; letter++) show(l2, (uint8_t)*letter);
    show(l2, '=');
    show_hex(l2, l2_peek_word(l2, saved_register(index)), 4);
}

static void show_registers(Level2 *l2) {
    l2_cls(l2);
    for (int i = 0; i < REGISTER_COUNT; i++) {
        show_register(l2, i);
        show(l2, L2_CODE_ENTER);
    }
}

// ---- Commands ----

static void edit_registers(Level2 *l2) {
    l2_cls(l2);
    for (int i = 0; i < REGISTER_COUNT; i++) {
        uint16_t value;
        show_register(l2, i);
        show(l2, '/');
        if (read_hex(l2, 4, &value)) l2_put_word(l2, saved_register(i), value);
        show(l2, L2_CODE_ENTER);
    }
}

static void show_address(Level2 *l2, uint16_t address) {
    show_hex(l2, address, 4);
    show(l2, '>');
}

static void dump_memory(Level2 *l2) {
    uint16_t address;
    if (!read_hex(l2, 4, &address)) return;
    l2_cls(l2);
    for (;;) {
        show_address(l2, address);
        for (int i = 0; i < DUMP_WIDTH; i++) {
            show_hex(l2, l2_peek(l2, address++), 2);
            show(l2, ' ');
        }
        show(l2, L2_CODE_ENTER);
        uint8_t key = read_key(l2);
        if (key != L2_CODE_LINE_FEED && key != L2_CODE_UP_ARROW) return;
        if (key == L2_CODE_UP_ARROW) address -= 2 * DUMP_WIDTH;
    }
}

static void edit_memory(Level2 *l2) {
    uint16_t address, value;
    if (!read_hex(l2, 4, &address)) return;
    for (l2_cls(l2);; address++) {
        show_address(l2, address);
        show_hex(l2, l2_peek(l2, address), 2);
        show(l2, '-');
        if (!read_hex(l2, 2, &value)) return;
        l2_poke(l2, address, (uint8_t)value);
        show(l2, L2_CODE_ENTER);
    }
}

static void copy_breakpoint_bytes(Level2 *l2, uint16_t to, uint16_t from) {
    for (int i = 0; i < BREAKPOINT_SIZE; i++) l2_poke(l2, to++, l2_peek(l2, from++));
}

static bool set_breakpoint(Level2 *l2) {
    uint16_t address;
    show(l2, ',');
    if (!read_hex(l2, 4, &address)) return false;
    copy_breakpoint_bytes(l2, UNDER_BREAKPOINT, address);
    l2_poke(l2, address, L2_OPCODE_CALL);
    l2_poke_word(l2, address + 1, L2_BREAKPOINT_ENTRY);
    return true;
}

// True if the code is to run.
static bool prepare_to_go(Level2 *l2) {
    uint16_t start;
    if (!read_hex(l2, 4, &start)) return false;
    l2_put_word(l2, SAVED_PC, start);
    for (;;) {
        uint8_t key = read_key(l2);
        if (key == ',') return set_breakpoint(l2);
        if (key == L2_CODE_ENTER || key == 'X') return key != 'X';
    }
}

static _Noreturn void return_to_basic(Level2 *l2) {
    l2_clear(l2);
    l2_jump(l2, l2_command_level);
}

static void serve_commands(Level2 *l2) {
    save_registers(l2);
    for (bool going = false; !going;) {
        show_registers(l2);
        uint8_t key = read_key(l2);
        show(l2, key);
        switch (key) {
        case 'B': return_to_basic(l2);
        case 'D': dump_memory(l2); break;
        case 'M': edit_memory(l2); break;
        case 'R': edit_registers(l2); break;
        case 'G': going = prepare_to_go(l2); break;
        default: break;
        }
    }
    load_registers(l2);
}

// The caller's return address is shown as PC, and stays on the stack as well.
void l2_enter_monitor(Level2 *l2) {
    l2_cpu(l2)->pc = l2_peek_word(l2, l2_cpu(l2)->sp);
    serve_commands(l2);
}

// The original's fault: putting the bytes back with LDIR costs the program its C and three flags.
void l2_meet_breakpoint(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->pc = l2_pop(l2) - BREAKPOINT_SIZE;
    copy_breakpoint_bytes(l2, cpu->pc, UNDER_BREAKPOINT);
    uint8_t hidden = l2_peek(l2, UNDER_BREAKPOINT + BREAKPOINT_SIZE - 1) + cpu->b;
    cpu->f &= Z80_SIGN | Z80_ZERO | Z80_CARRY;
    cpu->f |= (hidden & Z80_BIT_3) | (hidden & 2 ? Z80_BIT_5 : 0);
    cpu->c = 0;
    serve_commands(l2);
}
