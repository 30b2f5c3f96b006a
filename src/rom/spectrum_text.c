/* What the image prints, as the host's streams of text for the screen and the printer. */
#include "core/utf8.h"
#include "rom/spectrum_session.h"
#include "sinclair/text/charset.h"

enum { TOP_LINE = 24, LEFT_COLUMN = 33, LAST_AT_ROW = 21 };

static bool prints_to_printer(const Session *session) {
    return peek(session, ZX_FLAGS) & ZX_FLAGS_PRINTER;
}

static bool prints_to_lower_screen(const Session *session) {
    return peek(session, ZX_TV_FLAG) & ZX_TV_FLAG_LOWER_SCREEN;
}

static ZxTranscript *transcript_of(Session *session) {
    session->transcript.muted = session->firmware_speaks || session->message_return;
    return &session->transcript;
}

static void send_to_printer(Session *session, uint32_t character) {
    const romless_host *host = &session->spectrum.machine.config.host;
    char text[UTF8_MAX];
    if (host->printer_text) host->printer_text(host->user, text, utf8_encode(character, text));
    session->printer_line_open = character != '\n';
}

void see_output(Session *session) {
    if (session->spectrum.cpu.a != ZX_CHAR_ENTER) return;
    if (prints_to_printer(session))
        send_to_printer(session, '\n');
    else
        zx_transcribe_enter(transcript_of(session), &session->spectrum.machine,
                            prints_to_lower_screen(session));
}

/* A keyword comes here again, letter by letter, and so do the spaces of a comma or TAB. */
void see_character(Session *session) {
    uint8_t code = session->spectrum.cpu.a;
    if (code < ' ' || code > ZX_CHAR_LAST_UDG) return;
    if (prints_to_printer(session))
        send_to_printer(session, zx_char_to_unicode(code));
    else
        zx_transcribe(transcript_of(session), &session->spectrum.machine,
                      prints_to_lower_screen(session), code);
}

void see_last_operand(Session *session) {
    ZxPlace to = {peek(session, ZX_TVDATA + 1), session->spectrum.cpu.a};
    if (peek(session, ZX_TVDATA) != ZX_CHAR_AT || to.column >= SPECTRUM_COLUMNS) return;
    if (prints_to_printer(session)) {
        for (unsigned at = (uint8_t)(LEFT_COLUMN - peek(session, ZX_P_POSN)); at < to.column; at++)
            send_to_printer(session, ' ');
    } else if (to.row <= LAST_AT_ROW) {
        uint16_t position = prints_to_lower_screen(session) ? ZX_S_POSNL : ZX_S_POSN;
        ZxPlace from = {(uint8_t)(TOP_LINE - peek(session, position + 1)),
                        (uint8_t)(LEFT_COLUMN - peek(session, position))};
        zx_transcribe_move(transcript_of(session), &session->spectrum.machine, from, to);
    }
}

void see_screen_cleared(Session *session) {
    zx_transcribe_break(&session->transcript, &session->spectrum.machine);
}

void see_lower_screen_cleared(Session *session) {
    if (session->transcript.lower) see_screen_cleared(session);
}

static void mute_until_return(Session *session) {
    uint16_t address = return_address(session);
    if (session->message_return || address >= SPECTRUM_ROM_SIZE) return;
    session->message_return = address;
    spectrum_set_traps(&session->spectrum, address, address, true);
}

/* A table in ROM holds the firmware's own words, such as "scroll?". */
void see_message(Session *session) {
    if (session->spectrum.cpu.de < SPECTRUM_ROM_SIZE) mute_until_return(session);
}

void see_editor(Session *session) {
    mute_until_return(session);
}

/* Outside the editor this is INPUT's echo of an answer, which only ends the prompt's line. */
void see_edit_line_shown(Session *session) {
    if (!session->message_return) see_lower_screen_cleared(session);
    mute_until_return(session);
}

void finish_text(Session *session) {
    if (session->printer_line_open) send_to_printer(session, '\n');
    see_screen_cleared(session);
    session->firmware_speaks = true;
}
