/* SAVE, LOAD, VERIFY and MERGE: SAVE-ETC (0605). */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/system/tape.h"

static ZxTapeCommand command_of(uint8_t token) {
    switch (token) {
    case ZX_TOKEN_SAVE: return ZX_TAPE_SAVE;
    case ZX_TOKEN_LOAD: return ZX_TAPE_LOAD;
    case ZX_TOKEN_VERIFY: return ZX_TAPE_VERIFY;
    default: return ZX_TAPE_MERGE;
    }
}

static void array(ZxDecoder *d) {
    ZxReference reference = zx_decode_name(d);
    require(d, this_char(d) == '(' && kind_of(reference) != ZX_KIND_LONG_NAME);
    next_char(d);
    expect(d, ')');
    zx_emit_action(d, zx_act_tape_array, 0, 0)->byte = reference.name.key;
}

/* Only SAVE needs both the start and the length. */
static void code(ZxDecoder *d, ZxTapeCommand command) {
    bool has_start = !zx_ends_statement(this_char(d));
    zx_decode_number_or_zero(d, DEPTH_TYPED);
    if (has_start && get_char(d) == ',') {
        next_char(d);
        zx_decode_number(d, DEPTH_TYPED);
    } else {
        require(d, command != ZX_TAPE_SAVE);
        zx_emit_default(d, 0);
    }
    zx_emit_action(d, zx_act_tape_code, -2, 0);
}

static void program(ZxDecoder *d, ZxTapeCommand command) {
    if (this_char(d) != ZX_TOKEN_LINE) {
        zx_emit_action(d, zx_act_tape_program, 0, 0);
        return;
    }
    require(d, command == ZX_TAPE_SAVE);
    next_char(d);
    zx_decode_number(d, DEPTH_TYPED);
    zx_emit_action(d, zx_act_tape_line, -1, 0);
}

void zx_decode_tape(ZxDecoder *d, uint8_t token) {
    ZxTapeCommand command = command_of(token);
    zx_decode_string(d, DEPTH_TYPED);
    zx_emit_action(d, zx_act_begin_tape, -1, 0)->byte = (uint8_t)command;
    uint8_t what = get_char(d);
    if (what != ZX_TOKEN_DATA && what != ZX_TOKEN_CODE && what != ZX_TOKEN_SCREEN) {
        program(d, command);
        return;
    }
    require(d, command != ZX_TAPE_MERGE);
    next_char(d);
    if (what == ZX_TOKEN_DATA)
        array(d);
    else if (what == ZX_TOKEN_CODE)
        code(d, command);
    else
        zx_emit_action(d, zx_act_tape_screen, 0, 0);
}
