/* Print items, colours and LIST. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/room.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/listing.h"
#include "sinclair/text/charset.h"

ACTION(zx_act_begin_print) {
    zx_select_stream(zx, op->byte);
    zx_reset_temporary_colours(zx);
}

void zx_print_top_number(Sinclair *zx) {
    ZxNumber x = zx_stack_pop(zx);
    zx_need_room(zx, ZX_NUMBER_SIZE + zx_room_to_print(x));
    if (zx_print_number(zx, x)) zx_push_result(zx, ZX_ZERO);
}

ACTION(zx_act_print) {
    if (op->numeric) {
        zx_print_top_number(zx);
        return;
    }
    ZxNumber string = zx_stack_pop(zx);
    zx_charge(zx, COST_FETCH_STRING);
    zx_print_string(zx, zx_entry_address(string), zx_entry_length(string));
}

ACTION(zx_act_print_char) {
    zx_charge(zx, COST_PRINT_CONTROL);
    zx_print_char(zx, op->byte);
}

static void print_control(Sinclair *zx, uint8_t control, uint8_t first, uint8_t second) {
    zx_charge(zx, COST_PRINT_CONTROL);
    zx_print_char(zx, control);
    zx_print_char(zx, first);
    zx_print_char(zx, second);
}

/* The signs are ignored. */
ACTION(zx_act_at) {
    ZxVector cell = zx_pop_vector(zx);
    print_control(zx, ZX_CHAR_AT, cell.x.size, cell.y.size);
}

ACTION(zx_act_tab) {
    uint16_t column = zx_pop_word(zx);
    print_control(zx, ZX_CHAR_TAB, (uint8_t)column, (uint8_t)(column >> 8));
}

ACTION(zx_act_stream) {
    uint8_t stream = zx_pop_byte(zx);
    if (stream >= ZX_STREAM_COUNT) zx_raise(zx, ZX_REPORT_INVALID_STREAM);
    zx_charge(zx, COST_PRINT_CONTROL);
    zx_select_stream(zx, stream);
}

/* ---- Colours. They are printed to whichever channel is current, even by INK and PLOT. ---- */

ACTION(zx_act_colour) {
    enum { DEPTH_CONTROL = 2 };
    zx_deepen(zx, DEPTH_CONTROL);
    uint8_t value = zx_pop_byte(zx);
    zx_deepen(zx, -DEPTH_CONTROL);
    zx_print_char(zx, op->byte);
    zx_print_char(zx, value);
}

ACTION(zx_act_begin_colour) {
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, false);
    zx_reset_temporary_colours(zx);
}

ACTION(zx_act_keep_colours) {
    zx_make_colours_permanent(zx);
}

/* Unless an item says otherwise, drawing changes only the ink. */
ACTION(zx_act_begin_drawing) {
    enum { ALL_BUT_INK = 0xF8 };
    zx_act_begin_colour(zx, op);
    zx_set_flag(zx, ZX_MASK_T, ALL_BUT_INK, true);
    zx_set_flag(zx, ZX_P_FLAG, ZX_P_FLAG_PAPER_9, false);
}

/* ---- LIST ---- */

ACTION(zx_act_begin_list) {
    zx_set(zx, ZX_TV_FLAG, 0);
    zx_select_stream(zx, op->byte);
}

ACTION(zx_act_list) {
    zx_list_from(zx, zx_pop_word(zx));
}
