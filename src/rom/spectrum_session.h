/* The parts of the Spectrum's supervisor. The image runs on the Z80 as it is; the supervisor
 * watches a few places in it, and each `see_` function is called when the Z80 arrives at one. */
#ifndef ROM_SPECTRUM_SESSION_H
#define ROM_SPECTRUM_SESSION_H

#include "sinclair/system/transcript.h"
#include "sinclair/sysvars.h"
#include "spectrum/hardware.h"

typedef struct Session Session;

typedef struct Watch {
    uint16_t address;
    uint8_t bank;
    void (*see)(Session *session);
} Watch;

enum { MAX_WATCHES = 64, NO_ERROR = 0xFF, CALL_SIZE = 3 };

typedef enum Stage {
    STAGE_STARTING, /* the machine starts up, and a listing is typed in */
    STAGE_LOADING,  /* the tape's first program, which will get a RUN unless it starts itself */
    STAGE_RUNNING
} Stage;

struct Session {
    Spectrum spectrum;
    Watch watches[MAX_WATCHES];
    unsigned watch_count;
    uint16_t line_check; /* where the main loop checks the line's syntax; 0 if it is not known */

    Stage stage;
    unsigned menu_frames; /* a 128's, since power-on */
    size_t lines_typed;
    size_t number_length; /* of the last of them */
    bool line_was_spelled;
    bool reported, failed; /* the last command has ended, and how */

    ZxTranscript transcript;
    bool firmware_speaks;    /* what is printed is not the program's */
    uint16_t message_return; /* likewise until the Z80 gets here, if it is not 0 */
    bool printer_line_open;
};

static inline uint8_t peek(const Session *session, uint16_t address) {
    return session->spectrum.memory[address];
}

static inline uint16_t peek_word(const Session *session, uint16_t address) {
    return (uint16_t)(peek(session, address) | peek(session, (uint16_t)(address + 1)) << 8);
}

static inline void poke(Session *session, uint16_t address, uint8_t value) {
    spectrum_write(&session->spectrum, address, value);
}

static inline void poke_word(Session *session, uint16_t address, uint16_t value) {
    poke(session, address, (uint8_t)value);
    poke(session, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

static inline uint16_t return_address(const Session *session) {
    return peek_word(session, session->spectrum.cpu.sp);
}

/* ---- Typing for the user (spectrum_typist.c) ---- */

/* Each is called where the main loop would call the editor, and goes on with a line entered. */
void type_listing(Session *session);
void type_command(Session *session, const uint8_t *command, size_t size);
void type_run(Session *session);

void see_line_checked(Session *session);
void see_prompt(Session *session);
void see_key_wait(Session *session);
void see_pause(Session *session);

/* ---- What is printed, as text (spectrum_text.c) ---- */

void see_output(Session *session);
void see_character(Session *session);
void see_last_operand(Session *session);
void see_screen_cleared(Session *session);
void see_lower_screen_cleared(Session *session);
void see_message(Session *session);
void see_editor(Session *session);
void see_edit_line_shown(Session *session);
void finish_text(Session *session);

#endif
