/* LIST, LLIST and DELETE. */
#include "level2/system/commands.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"
#include "level2/text/keywords.h"
#include "level2/text/tokenise.h"

enum { AFTER_LIST_HOOK = 0x2B47, PAUSE_KEY = '`' };

/* T-states. The original finds a keyword by counting along the table. */
enum { LIST_LINE = 520, SPELL_BYTE = 54, SPELL_TOKEN = 150, PASS_KEYWORD = 124 };

uint8_t l2_spell_line(Level2 *l2, uint16_t text) {
    uint8_t spelled[L2_LINE_MAX + 1];
    const uint8_t *tokens = l2->model1.memory + text;
    size_t size = MIN(ROMLESS_MEMORY_SIZE - (size_t)text, L2_TOKENISED_MAX(L2_LINE_MAX));
    size_t length = l2_detokenise(tokens, size, spelled);
    spelled[length] = 0;
    for (size_t i = 0; i < size && tokens[i]; i++)
        if (tokens[i] >= L2_FIRST_TOKEN)
            l2_charge(l2, SPELL_TOKEN + (tokens[i] - L2_FIRST_TOKEN) * (uint64_t)PASS_KEYWORD);
    l2_charge(l2, (length + 2) * SPELL_BYTE);
    model1_write_bytes(&l2->model1, l2_peek_word(l2, L2_LINE_BUFFER), spelled, length + 1);
    return (uint8_t)length;
}

/* 1D9Bh */
static void heed_keyboard(Level2 *l2) {
    l2_poll(l2, L2_IN_COMMAND);
    uint8_t key = l2_scan_keyboard(l2);
    if (key == PAUSE_KEY) key = l2_wait_key(l2);
    if (key) l2_put(l2, L2_LAST_KEY, key);
    if (key != L2_CODE_BREAK) return;
    l2_end_printer_line(l2);
    l2_fresh_line(l2);
    l2_report_break(l2);
    l2_jump(l2, l2_command_level);
}

static void list_line(Level2 *l2, uint16_t line, uint16_t number) {
    l2_charge(l2, LIST_LINE);
    l2_put_word(l2, L2_DOT_LINE, number);
    l2_print_line_number(l2, number);
    l2_print_char(l2, ' ');
    l2_spell_line(l2, line + MODEL1_LINE_HEADER);
    l2_print_to_zero(l2, l2_peek_word(l2, L2_LINE_BUFFER));
    l2_new_line(l2);
}

uint16_t l2_do_list(Level2 *l2, uint16_t text) {
    uint16_t first, last;
    l2_read_line_range(l2, &text, &first, &last);
    l2_put_word(l2, L2_CURRENT_LINE, L2_DIRECT_LINE);
    for (uint16_t line = l2_find_line(l2, first).address; l2_peek_word(l2, line);
         line = l2_peek_word(l2, line)) {
        l2_call_hook(l2, L2_HOOK_INPUT_END, AFTER_LIST_HOOK);
        heed_keyboard(l2);
        uint16_t number = l2_peek_word(l2, line + 2);
        if (number > last) break;
        list_line(l2, line, number);
    }
    l2_jump(l2, l2_command_level);
}

uint16_t l2_do_llist(Level2 *l2, uint16_t text) {
    l2_put(l2, L2_DEVICE, L2_DEVICE_PRINTER);
    return l2_do_list(l2, text);
}

/* The last line of the range must exist. */
uint16_t l2_do_delete(Level2 *l2, uint16_t text) {
    uint16_t first, last;
    l2_read_line_range(l2, &text, &first, &last);
    uint16_t start = l2_find_line(l2, first).address;
    L2LinePlace final = l2_find_line(l2, last);
    uint16_t end = l2_peek_word(l2, final.address);
    if (!final.found || start >= end) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    l2_print_text_at(l2, L2_TEXT_READY);
    l2_remove_lines(l2, start, end);
    l2_program_changed(l2, start);
    l2_jump(l2, l2_command_prompt);
}
