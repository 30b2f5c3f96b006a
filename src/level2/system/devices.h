/* The device control blocks, and the three drivers that they point to at first. */
#ifndef LEVEL2_SYSTEM_DEVICES_H
#define LEVEL2_SYSTEM_DEVICES_H

#include "level2/firmware.h"
#include "level2/session/opcodes.h"
#include "level2/session/screen_codes.h"
#include "level2/system/system.h"

enum {
    L2_BLOCK_DRIVER = 1, /* after the byte that says which requests the device takes */
    L2_BLOCK_CURSOR = 3,
    L2_BLOCK_HIDDEN = 5, /* what the cursor hides; 0 while it is off */
    L2_BLOCK_PAGE_LENGTH = 3,
    L2_BLOCK_LINE = 4,
    L2_CURSOR_CHARACTER = L2_VIDEO_BLOCK + L2_BLOCK_HIDDEN,
    L2_KEYS_SEEN = 0x4036, /* each row at the last scan */
    L2_KEY_ROWS = 7,

    L2_KEYBOARD_DRIVER = 0x03E3,
    L2_PRINTER_DRIVER = 0x058D,
    L2_DRIVER_RETURN = 0x03DD,

    L2_CALL_TSTATES = 17,
    L2_RETURN_TSTATES = 10,
    L2_DISPATCH_TSTATES = 277 /* from 002Bh, 0033h or 003Bh to the driver, and back */
};

typedef enum L2Request {
    L2_REQUEST_READ = 1,
    L2_REQUEST_WRITE = 2,
    L2_REQUEST_CONTROL = 4
} L2Request;

/* ---- Requests (devices.c) ---- */

static inline bool l2_has_driver(const Level2 *l2, uint16_t block, L2Request request,
                                 uint16_t driver) {
    return l2_peek(l2, block) & request && l2_peek_word(l2, block + L2_BLOCK_DRIVER) == driver;
}

/* 03C2h, with the block in DE, the request in B and the caller's BC on the stack: saves the
 * registers and loads them for the driver, whose address it returns. */
uint16_t l2_enter_driver(Level2 *l2);
void l2_leave_driver(Level2 *l2); /* 03DDh */

/* Both of those around a driver in machine code. Returns its A. */
uint8_t l2_call_driver(Level2 *l2, uint16_t block, L2Request request, uint8_t code);

/* Serves the machine if that is due, and the RESET button. */
void l2_poll(Level2 *l2, L2Activity activity);

/* Writes to the cassette port and its shadow: the bits of `keep` stay, and those of `set` go on. */
void l2_change_port(Level2 *l2, uint8_t keep, uint8_t set);

static inline bool l2_is_wide(const Level2 *l2) {
    return l2_peek(l2, L2_PORT_SHADOW) & MODEL1_WIDE;
}

/* ---- The screen (video.c) ---- */

/* A driver keeps its state in the block through which it was called, which may be another
 * device's: that is how programs send LPRINT to the screen. */
typedef struct L2Cursor {
    uint16_t block, address;
} L2Cursor;

L2Cursor l2_video_take_cursor(Level2 *l2, uint16_t block); /* 0458h */
void l2_video_put_cursor(Level2 *l2, L2Cursor cursor);     /* 0480h */

/* Each of these moves the cursor that has been taken. */
void l2_video_show(Level2 *l2, L2Cursor *cursor, uint8_t code);    /* 0467h */
void l2_video_graphic(Level2 *l2, L2Cursor *cursor, uint8_t code); /* 04A6h */
void l2_video_control(Level2 *l2, L2Cursor *cursor, uint8_t code); /* 0506h */
void l2_video_store(Level2 *l2, L2Cursor *cursor, uint8_t byte);   /* 0541h */

void l2_video_scroll(Level2 *l2); /* 0554h */

void l2_display(Level2 *l2, uint8_t code);         /* 0033h */
void l2_display_counted(Level2 *l2, uint8_t code); /* 033Ah: BASIC's column follows */
uint8_t l2_cursor_column(Level2 *l2);              /* 0348h */

/* l2_display_counted for as many of the codes as are plain characters, if the screen is in its
 * usual state; each costs `tstates` more. Returns their number. */
size_t l2_display_plain(Level2 *l2, const uint8_t *codes, size_t count, unsigned tstates);

/* ---- The printer (printer.c) ---- */

uint8_t l2_printer_driver(Level2 *l2, uint16_t block, uint8_t code); /* 058Dh: returns its A */
void l2_printer_send(Level2 *l2, uint16_t block, uint8_t code);      /* 05B4h */
void l2_print_on_paper(Level2 *l2, uint8_t code);                    /* 039Ch */

/* ---- The keyboard (keyboard.c) ---- */

uint8_t l2_keyboard_driver(Level2 *l2); /* 03E3h */

/* 040Bh: the code of the key at `place`, eight times its row plus its bit, after the debounce. */
uint8_t l2_decode_key(Level2 *l2, uint8_t place);
uint8_t l2_pass_key(Level2 *l2, uint8_t code); /* 0453h: BREAK goes through RST 28 */

uint8_t l2_read_keyboard(Level2 *l2);                  /* 002Bh */
uint8_t l2_await_key(Level2 *l2, L2Activity activity); /* 0049h */

/* ---- Line input (line_input.c) ---- */

/* 05D9h: shows the cursor and reads the line. 05E3h: goes on with it, after a key or 0.
 * False after BREAK. */
bool l2_read_keys(Level2 *l2, L2LineInput *line);
bool l2_read_more_keys(Level2 *l2, L2LineInput *line, uint8_t code);

/* 0361h and 1BB3h, for the original's `caller`. At a SessionPrompt, the session may answer. */
bool l2_input_line_for(Level2 *l2, uint16_t caller);
bool l2_prompt_line_for(Level2 *l2, uint16_t caller);

#endif
