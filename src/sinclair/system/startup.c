#include "sinclair/system/startup.h"

#include "sinclair/basic/basic.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/main_loop.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/paging.h"
#include "sinclair/system/position.h"
#include "sinclair/system/printer.h"
#include "sinclair/system/screen.h"

enum { T_TEST_BYTE = 116, T_SET_UP = 1900 };

enum {
    WHITE = 7,
    BLACK_ON_WHITE = 0x38,
    UDG_SIZE = 21 * ZX_CELL_HEIGHT,
    FONT_ORIGIN = SPECTRUM_FONT - ' ' * ZX_CELL_HEIGHT,
    RASP_LENGTH = 0x40,
    REPEAT_DELAY = 35,
    REPEAT_PERIOD = 5,
    VECTOR_PAGE = 0x3F,
    FREE_KEY_SLOT = 0xFF,
};

static void clear_memory(Sinclair *zx, uint16_t top) {
    spectrum_out(&zx->spectrum, ULA_PORT, WHITE);
    spectrum_screen_changing(&zx->spectrum);
    if (top >= SPECTRUM_SCREEN)
        memset(zx->spectrum.memory + SPECTRUM_SCREEN, 0, top + 1U - SPECTRUM_SCREEN);
    zx_basic_forget(zx);
}

/* Returns RAMTOP, which is just below the graphics. */
static uint16_t clear_everything(Sinclair *zx, uint16_t top) {
    uint16_t graphics = (uint16_t)(top + 1 - UDG_SIZE);
    clear_memory(zx, top);
    zx_set_word(zx, ZX_P_RAMT, top);
    zx_copy(zx, graphics, FONT_ORIGIN + 'A' * ZX_CELL_HEIGHT, UDG_SIZE);
    zx_set_word(zx, ZX_UDG, graphics);
    zx_set(zx, ZX_RASP, RASP_LENGTH);
    return graphics - 1;
}

static uint16_t clear_for_new(Sinclair *zx, uint16_t top) {
    static const uint16_t KEPT[] = {ZX_P_RAMT, ZX_RASP /* and PIP */, ZX_UDG};
    uint16_t values[COUNT_OF(KEPT)];
    for (size_t i = 0; i < COUNT_OF(KEPT); i++) values[i] = zx_peek_word(zx, KEPT[i]);
    clear_memory(zx, top);
    for (size_t i = 0; i < COUNT_OF(KEPT); i++) zx_set_word(zx, KEPT[i], values[i]);
    return top;
}

static void set_up_processor(Sinclair *zx, uint16_t ram_top) {
    Z80 *cpu = zx_cpu(zx);
    zx_set_word(zx, ZX_RAMTOP, ram_top);
    zx_poke(zx, ram_top, ZX_GO_SUB_END_MARK);
    cpu->sp = ram_top - 1;
    zx_set_word(zx, ZX_ERR_SP, cpu->sp - 2);
    cpu->i = VECTOR_PAGE;
    cpu->im = 1;
    cpu->iy = ZX_ERR_NR;
}

static void lay_out_areas(Sinclair *zx) {
    zx_set_word(zx, ZX_CHANS, ZX_SYSVARS_END);
    uint16_t program = zx_create_channels(zx);
    zx_set_word(zx, ZX_DATADD, program - 1);
    zx_set_word(zx, ZX_PROG, program);
    zx_set_word(zx, ZX_VARS, program);
    zx_poke(zx, program, ZX_END_MARK);
    zx_set_word(zx, ZX_E_LINE, program + 1);
    zx_clear_edit_line(zx);
}

static void set_up_keyboard(Sinclair *zx) {
    zx_set(zx, ZX_KSTATE, FREE_KEY_SLOT);
    zx_set(zx, ZX_KSTATE + 4, FREE_KEY_SLOT);
    zx_set(zx, ZX_REPDEL, REPEAT_DELAY);
    zx_set(zx, ZX_REPPER, REPEAT_PERIOD);
}

static void set_up_screen(Sinclair *zx) {
    zx_set_word(zx, ZX_CHARS, FONT_ORIGIN);
    zx_set(zx, ZX_ATTR_P, BLACK_ON_WHITE);
    zx_set(zx, ZX_BORDCR, BLACK_ON_WHITE);
    zx_set(zx, ZX_DF_SZ, ZX_LOWER_SCREEN_ROWS);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_PRINTER, true);
    zx_clear_printer_buffer(zx);
    zx_clear_screen(zx);
    zx_prompt(zx, ZX_START_UP_MESSAGE);
}

static void set_up(Sinclair *zx, uint16_t ram_top) {
    set_up_processor(zx, ram_top);
    lay_out_areas(zx);
    set_up_keyboard(zx);
    zx_enable_interrupts(zx);
    set_up_screen(zx);
    zx_charge(zx, T_SET_UP);
}

void zx_start_up(Sinclair *zx) {
    set_up(zx, clear_everything(zx, spectrum_ram_top(&zx->spectrum)));
    zx_start_paging(zx);
}

void zx_restart(Sinclair *zx, uint16_t top, bool is_new) {
    zx_disable_interrupts(zx);
    top = MIN(top, spectrum_ram_top(&zx->spectrum));
    uint16_t ram_top = is_new ? clear_for_new(zx, top) : clear_everything(zx, top);
    uint64_t tested = (uint16_t)(top - SPECTRUM_SCREEN);
    zx_wait_until(zx, zx_machine(zx)->now + tested * T_TEST_BYTE);
    set_up(zx, ram_top);
    zx_jump(zx, ZX_MAIN_NEW_LINE);
}

void zx_reset(Sinclair *zx) {
    zx_restart(zx, UINT16_MAX, false);
}

void zx_new(Sinclair *zx) {
    zx_restart(zx, zx_peek_word(zx, ZX_RAMTOP), true);
}
