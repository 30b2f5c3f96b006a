/* Statements that only hand their operands to another part of the firmware. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/variables.h"
#include "sinclair/graphics/graphics.h"
#include "sinclair/system/beeper.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/printer.h"
#include "sinclair/system/screen.h"
#include "sinclair/system/startup.h"
#include "sinclair/system/tape.h"

enum { ROOM_FOR_CIRCLE = 65, ROOM_FOR_ARC = 70, ROOM_FOR_BEEP = 33 };

/* ---- The screen, the loudspeaker and the printer ---- */

ACTION(zx_act_plot) {
    ZxPair place = zx_pop_coordinates(zx, 0);
    zx_plot(zx, place.x, place.y);
}

ACTION(zx_act_draw) {
    enum { DEPTH_LINE = 2 };
    ZxPair line = zx_pop_coordinates(zx, DEPTH_LINE);
    zx_draw(zx, line.x, line.y);
}

ACTION(zx_act_arc) {
    zx_need_room(zx, ROOM_FOR_ARC);
    ZxNumber angle = zx_stack_pop(zx);
    ZxNumber y = zx_stack_pop(zx);
    zx_draw_arc(zx, zx_stack_pop(zx), y, angle);
}

ACTION(zx_act_circle) {
    zx_need_room(zx, ROOM_FOR_CIRCLE);
    ZxNumber radius = zx_stack_pop(zx);
    ZxNumber y = zx_stack_pop(zx);
    zx_circle(zx, zx_stack_pop(zx), y, radius);
}

ACTION(zx_act_cls) {
    zx_clear_screen(zx);
}

ACTION(zx_act_border) {
    zx_set_border(zx, zx_pop_byte(zx));
}

ACTION(zx_act_beep) {
    zx_need_room(zx, ROOM_FOR_BEEP);
    zx_beep(zx);
}

ACTION(zx_act_copy) {
    zx_copy_screen(zx);
}

/* ---- The machine ---- */

ACTION(zx_act_pause) {
    zx_pause(zx, zx_pop_word(zx));
}

uint8_t zx_pop_signed_byte(Sinclair *zx) {
    enum { DEPTH_VALUE = 4 };
    ZxRounded value = zx_round_to_byte(&zx->maths, zx_pop_to_round(zx, DEPTH_VALUE));
    if (value.too_big) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    zx_charge(zx, COST_POKE);
    return (uint8_t)(value.negative ? -value.magnitude : value.magnitude);
}

ACTION(zx_act_poke) {
    uint8_t value = zx_pop_signed_byte(zx);
    uint16_t address = zx_pop_word(zx);
    zx_catch_up(zx);
    zx_poke(zx, address, value);
}

ACTION(zx_act_out) {
    uint8_t value = zx_pop_signed_byte(zx);
    spectrum_out(&zx->spectrum, zx_pop_word(zx), value);
}

void zx_randomize(Sinclair *zx, uint16_t seed) {
    zx_charge(zx, COST_SMALL_STATEMENT);
    if (seed == 0) {
        zx_catch_up(zx);
        seed = machine_seed(zx_machine(zx), zx_peek_word(zx, ZX_FRAMES));
    }
    zx_set_word(zx, ZX_SEED, seed);
}

ACTION(zx_act_randomize) {
    zx_randomize(zx, zx_pop_word(zx));
}

ACTION(zx_act_new) {
    zx_new(zx);
}

/* ---- Streams ---- */

ACTION(zx_act_open) {
    ZxNumber name = zx_stack_pop(zx);
    zx_charge(zx, ZX_T_CALCULATE + ZX_T_EXCHANGE);
    zx_open_stream(zx, zx_pop_byte(zx), zx_entry_address(name), zx_entry_length(name));
}

ACTION(zx_act_close) {
    zx_close_stream(zx, zx_pop_byte(zx));
}

/* ---- The tape. IX holds the header's address meanwhile, as in the original. ---- */

ACTION(zx_act_begin_tape) {
    ZxNumber name = zx_stack_pop(zx);
    zx_cpu(zx)->ix = zx_tape_begin(zx, op->byte, zx_entry_address(name), zx_entry_length(name));
    zx_disturb(zx);
}

ACTION(zx_act_tape_program) {
    zx_tape_program(zx, zx_cpu(zx)->ix, ZX_NO_START_LINE);
}

ACTION(zx_act_tape_line) {
    zx_tape_program(zx, zx_cpu(zx)->ix, zx_pop_word(zx));
}

ACTION(zx_act_tape_code) {
    uint16_t length = zx_pop_word(zx);
    zx_tape_code(zx, zx_cpu(zx)->ix, zx_pop_word(zx), length);
}

ACTION(zx_act_tape_screen) {
    zx_tape_code(zx, zx_cpu(zx)->ix, SPECTRUM_SCREEN, SPECTRUM_SCREEN_SIZE);
}

ACTION(zx_act_tape_array) {
    ZxLookup array = zx_look_up(zx, (ZxName){.key = op->byte});
    zx_charge(zx, array.cost);
    if (!array.value && zx_peek(zx, ZX_T_ADDR) != ZX_TAPE_LOAD)
        zx_raise(zx, ZX_REPORT_VARIABLE_NOT_FOUND);
    zx_tape_array(zx, zx_cpu(zx)->ix, op->byte | ZX_LARGER_FORM, array.value ? array.start : 0);
}
