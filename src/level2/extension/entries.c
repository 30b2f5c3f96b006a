// Starting the extension, and its screen driver.
#include "level2/entries/flags.h"
#include "level2/extension/parts.h"
#include "level2/system/devices.h"

enum { KEYBOARD_DRIVER = 0x3078, VIDEO_DRIVER = 0x3147 };
enum { STATEMENT_START = 0x1D5B, NEXT_CHARACTER = 0x1D78 };
enum { LETTER_TSTATES = 55, HOOK_TSTATES = 140 };

static void start_small_letters(Level2 *l2) {
    l2_put_word(l2, L2_VIDEO_BLOCK + L2_BLOCK_DRIVER, VIDEO_DRIVER);
    l2_put_word(l2, L2_NEXT_CHARACTER_VECTOR, L2_RENUMBER_HOOK);
    l2_basic_forget(l2);
    l2_clear(l2);
    l2_jump(l2, l2_command_level);
}

static const char *banner(const Level2 *l2) {
    switch (l2->model1.variant->letters) {
    case MODEL1_LETTERS_SERIES2: return "";
    case MODEL1_LETTERS_64: return "BASIC ROM EXTENSION 2.51";
    default: return "NEW KEYBOARD ROUTINE ENABLE";
    }
}

static void start_all(Level2 *l2, bool flashing) {
    l2_reserve_keyboard_state(l2, flashing);
    l2_cls(l2);
    l2_print_message(l2, banner(l2));
    l2_put_word(l2, L2_KEYBOARD_BLOCK + L2_BLOCK_DRIVER, KEYBOARD_DRIVER);
    start_small_letters(l2);
}

static void start_flashing(Level2 *l2) {
    start_all(l2, true);
}

static void start_steady(Level2 *l2) {
    start_all(l2, false);
}

static void drive_keyboard(Level2 *l2) {
    l2_answer(l2_cpu(l2), l2_repeating_keyboard(l2));
}

// Level II's driver, but letters are stored as they come. The /64's own driver does that already.
static void drive_video(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    if (z80_flag(cpu, Z80_CARRY)) { // a request to read
        uint8_t hidden = l2_peek(l2, L2_CURSOR_CHARACTER);
        cpu->a = hidden ? hidden : l2_peek(l2, l2_peek_word(l2, L2_CURSOR));
        return;
    }
    uint8_t code = cpu->c;
    L2Cursor cursor = l2_video_take_cursor(l2, cpu->ix);
    if (code < ' ' || code >= MODEL1_FIRST_GRAPHIC ||
        l2->model1.variant->letters == MODEL1_LETTERS_64) {
        l2_video_show(l2, &cursor, code);
    } else {
        l2_charge(l2, LETTER_TSTATES);
        l2_video_store(l2, &cursor, code);
    }
    l2_video_put_cursor(l2, cursor);
    cpu->a = code;
}

// RST 10 from machine code, which may also have chained its own hook to this one.
static void next_character(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_charge(l2, HOOK_TSTATES);
    if (l2_peek_word(l2, cpu->sp) == STATEMENT_START) {
        uint16_t text = cpu->hl;
        if (l2_next_char(l2, &text) == 'R' && l2_peek(l2, text + 1) == 'E') l2_renumber(l2, text);
    }
    cpu->pc = NEXT_CHARACTER;
}

const L2Entry l2_extension_entries[] = {
    {0x3000, start_flashing, L2_ENTRY_JUMPS},
    {0x3006, start_small_letters, L2_ENTRY_JUMPS},
    {0x300B, start_steady, L2_ENTRY_JUMPS},
    {KEYBOARD_DRIVER, drive_keyboard, L2_ENTRY_RETURNS},
    {VIDEO_DRIVER, drive_video, L2_ENTRY_RETURNS},
    {0x3172, l2_print_screen, L2_ENTRY_RETURNS},
    {0x31A6, l2_enter_monitor, L2_ENTRY_JUMPS},
    {L2_BREAKPOINT_ENTRY, l2_meet_breakpoint, L2_ENTRY_JUMPS},
    {L2_RENUMBER_HOOK, next_character, L2_ENTRY_JUMPS},
    {0},
};
