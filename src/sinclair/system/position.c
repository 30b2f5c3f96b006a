#include "sinclair/system/position.h"

enum { T_MOVE = 345 };

ZxPosition zx_move_to(Sinclair *zx, uint8_t line, uint8_t column) {
    uint16_t start = ZX_PRINTER_BUFFER;
    if (!zx_prints_to_printer(zx)) {
        /* The lower screen counts its lines from its own top. */
        int shift = zx_prints_to_lower_screen(zx) ? zx_peek(zx, ZX_DF_SZ) - ZX_TOP_LINE : 0;
        start = zx_line_address((uint8_t)(line + shift));
    }
    ZxPosition position = {column, line, (uint16_t)(start + (uint8_t)(ZX_LEFT_COLUMN - column))};
    zx_store_position(zx, position);
    zx_charge(zx, T_MOVE);
    return position;
}

void zx_move_to_place(Sinclair *zx, uint16_t place) {
    zx_move_to(zx, (uint8_t)(place >> 8), (uint8_t)place);
}
