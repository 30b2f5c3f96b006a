#include "sinclair/system/messages.h"

#include "sinclair/firmware.h"
#include "sinclair/system/channels.h"
#include "sinclair/text/keywords.h"

enum {
    T_SEARCH = 90,
    T_SEARCH_BYTE = 30,
    T_SEARCH_MESSAGE = 11,
    T_MESSAGE = 110,
    T_MESSAGE_CHARACTER = 115,
    T_NUMBER = 70,
    T_DIGIT = 55,
    T_DIGIT_STEP = 27,
};

/* Keywords from this one on are operators and commands, which may want a space before them. */
enum { FIRST_SPACED_INDEX = ZX_TOKEN_OR - ZX_FIRST_TOKEN };

uint16_t zx_find_message(Sinclair *zx, uint16_t table, uint8_t index) {
    uint16_t address = table;
    for (unsigned ends = 0; ends <= index; address++)
        ends += (zx_peek(zx, address) & ZX_LAST_CHARACTER) != 0;
    zx_charge(zx, T_SEARCH + (uint16_t)(address - table) * (unsigned)T_SEARCH_BYTE +
                      index * (unsigned)T_SEARCH_MESSAGE);
    return address;
}

static void print_part(Sinclair *zx, uint8_t code) {
    zx_charge(zx, T_MESSAGE_CHARACTER);
    zx_print_char(zx, code);
}

void zx_print_message(Sinclair *zx, uint16_t table, uint8_t index) {
    uint16_t address = zx_find_message(zx, table, index);
    zx_charge(zx, T_MESSAGE);
    if (index >= FIRST_SPACED_INDEX && zx_peek(zx, address) >= 'A' &&
        !zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NO_LEADING_SPACE))
        print_part(zx, ' ');
    do print_part(zx, zx_peek(zx, address) & (uint8_t)~ZX_LAST_CHARACTER);
    while (!(zx_peek(zx, address++) & ZX_LAST_CHARACTER));
}

void zx_print_token(Sinclair *zx, uint8_t token) {
    zx_print_message(zx, ZX_KEYWORD_TABLE, (uint8_t)(token - ZX_FIRST_TOKEN));
    if (token >= ZX_FIRST_TOKEN && zx_keyword_has_trailing_space(token)) print_part(zx, ' ');
}

void zx_prompt(Sinclair *zx, uint16_t table) {
    ZxTranscript *transcript = &zx->system.transcript;
    bool muted = transcript->muted;
    transcript->muted = true;
    zx_select_stream(zx, ZX_STREAM_SYSTEM_KEYBOARD);
    zx_print_message(zx, table, 0);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_CLEAR_LOWER, true);
    transcript->muted = muted;
}

static void print_digits(Sinclair *zx, unsigned number, bool padded) {
    bool begun = false;
    zx_charge(zx, T_NUMBER);
    for (unsigned unit = 1000; unit; number %= unit, unit /= 10) {
        unsigned digit = number / unit;
        begun |= digit || unit == 1;
        zx_charge(zx, T_DIGIT + digit * T_DIGIT_STEP);
        if (begun || padded) zx_print_char(zx, (uint8_t)(begun ? '0' + digit : ' '));
    }
}

/* The edit line's number, -2, shows as 0. */
void zx_print_decimal(Sinclair *zx, uint16_t number) {
    print_digits(zx, number > INT16_MAX ? 0 : number, false);
}

void zx_print_line_number(Sinclair *zx, uint16_t number) {
    print_digits(zx, number, true);
}
