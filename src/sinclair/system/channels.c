#include "sinclair/system/channels.h"

#include "sinclair/entries/z80_calls.h"
#include "sinclair/firmware.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/print.h"

enum {
    T_SELECT_STREAM = 100,
    T_SELECT_CHANNEL = 185,
    T_SELECT_KEYBOARD = 118,
    T_SELECT_SCREEN = 100,
    T_SELECT_OTHER = 115,
    T_CALL_CHANNEL = 125,
    T_STRING = 25,
    T_STRING_CHARACTER = 45,
};

/* What a program's channel routine finds on the stack above its return address: HL', and the
 * return from RST 10. */
enum { CHANNEL_CALL_DEPTH = 2 };

void zx_select_channel(Sinclair *zx, uint16_t channel) {
    zx_set_word(zx, ZX_CURCHL, channel);
    uint8_t letter = zx_channel_letter(zx);
    zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CHANNEL_K, false);
    zx_charge(zx, T_SELECT_CHANNEL);
    zx_set_channel_flags(zx, letter);
}

void zx_set_channel_flags(Sinclair *zx, uint8_t letter) {
    if (letter == 'K') {
        zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CHANNEL_K, true);
        zx_forget_key(zx);
    }
    if (letter == 'K' || letter == 'S') {
        zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, letter == 'K');
        zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_PRINTER, false);
        zx_reset_temporary_colours(zx);
        zx_charge(zx, letter == 'K' ? T_SELECT_KEYBOARD : T_SELECT_SCREEN);
    } else {
        if (letter == 'P') zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_PRINTER, true);
        zx_charge(zx, T_SELECT_OTHER);
    }
}

void zx_select_stream(Sinclair *zx, int stream) {
    /* The entry's address wraps within the page of STRMS. */
    uint8_t entry = (uint8_t)(ZX_STRMS + 2 * (stream - ZX_STREAM_SYSTEM_KEYBOARD));
    uint16_t offset = zx_peek_word(zx, (ZX_STRMS & 0xFF00) | entry);
    if (!offset) zx_raise(zx, ZX_REPORT_INVALID_STREAM);
    zx_charge(zx, T_SELECT_STREAM);
    zx_select_channel(zx, (uint16_t)(zx_peek_word(zx, ZX_CHANS) + offset - 1));
}

uint8_t zx_channel_letter(const Sinclair *zx) {
    return zx_peek(zx, zx_peek_word(zx, ZX_CURCHL) + ZX_CHANNEL_LETTER);
}

uint16_t zx_channel_routine(const Sinclair *zx, unsigned which) {
    return zx_peek_word(zx, (uint16_t)(zx_peek_word(zx, ZX_CURCHL) + which));
}

void zx_set_output_routine(Sinclair *zx, uint16_t address) {
    zx_poke_word(zx, zx_peek_word(zx, ZX_CURCHL) + ZX_CHANNEL_OUTPUT, address);
}

void zx_enter_channel_routine(Sinclair *zx, unsigned which) {
    Z80 *cpu = zx_cpu(zx);
    z80_exx(cpu);
    zx_push(zx, cpu->hl);
    cpu->hl = zx_channel_routine(zx, which);
    cpu->de = (uint16_t)(zx_peek_word(zx, ZX_CURCHL) + which + 1);
}

void zx_leave_channel_routine(Sinclair *zx) {
    zx_cpu(zx)->hl = zx_pop(zx);
    z80_exx(zx_cpu(zx));
}

static void call_program_routine(Sinclair *zx, unsigned which) {
    zx_deepen(zx, CHANNEL_CALL_DEPTH);
    zx_enter_channel_routine(zx, which);
    zx_call_z80(zx, zx_cpu(zx)->hl, ZX_RETURN_FROM_CHANNEL);
    zx_leave_channel_routine(zx);
    zx_deepen(zx, -CHANNEL_CALL_DEPTH);
}

void zx_print_char(Sinclair *zx, uint8_t code) {
    zx_charge(zx, T_CALL_CHANNEL);
    switch (zx_channel_routine(zx, ZX_CHANNEL_OUTPUT)) {
    case ZX_PRINT_OUT: zx_print_out(zx, code); break;
    case ZX_PRINT_FIRST_OF_TWO_OPERANDS: zx_take_first_of_two_operands(zx, code); break;
    case ZX_PRINT_LAST_OPERAND: zx_take_last_operand(zx, code); break;
    case ZX_ADD_TO_EDIT_LINE: zx_insert_at_cursor(zx, code); break;
    default: zx_cpu(zx)->a = code; call_program_routine(zx, ZX_CHANNEL_OUTPUT);
    }
}

/* Prints at least one of the codes, and returns how many. */
static size_t print_some(Sinclair *zx, const uint8_t *codes, size_t count) {
    bool native = zx_channel_routine(zx, ZX_CHANNEL_OUTPUT) == ZX_PRINT_OUT;
    size_t printed = native ? zx_print_out_run(zx, codes, count) : 0;
    zx_charge(zx, printed * T_CALL_CHANNEL);
    if (printed) return printed;
    zx_print_char(zx, codes[0]);
    return 1;
}

void zx_print_bytes(Sinclair *zx, const uint8_t *bytes, size_t length) {
    for (size_t done = 0; done < length;) done += print_some(zx, bytes + done, length - done);
}

void zx_print_string(Sinclair *zx, uint16_t address, uint16_t length) {
    zx_charge(zx, T_STRING);
    while (length) {
        size_t before_wrap = MIN((size_t)length, (size_t)ROMLESS_MEMORY_SIZE - address);
        size_t printed = print_some(zx, zx->spectrum.memory + address, before_wrap);
        zx_charge(zx, printed * T_STRING_CHARACTER);
        address = (uint16_t)(address + printed);
        length = (uint16_t)(length - printed);
    }
}

int zx_poll_channel(Sinclair *zx) {
    const Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_CALL_CHANNEL);
    switch (zx_channel_routine(zx, ZX_CHANNEL_INPUT)) {
    case ZX_KEY_INPUT: return zx_key_input(zx);
    case ZX_KEY_OPERAND_INPUT: return zx_key_operand_input(zx);
    default: call_program_routine(zx, ZX_CHANNEL_INPUT);
    }
    if (z80_flag(cpu, Z80_CARRY)) return cpu->a;
    return z80_flag(cpu, Z80_ZERO) ? ZX_NO_KEY : ZX_END_OF_FILE;
}
