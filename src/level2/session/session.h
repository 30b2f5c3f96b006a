/* The person at the keyboard, played for the native firmware and for a ROM image alike: answers
 * the memory question, types the listing or the commands that load a tape, enters RUN, types what
 * the host has queued, and sees the run end. It knows the firmware only by its memory. */
#ifndef LEVEL2_SESSION_SESSION_H
#define LEVEL2_SESSION_SESSION_H

#include "level2/session/text_stream.h"

/* Each is the address to which the original's line input returns. */
typedef enum SessionPrompt {
    PROMPT_MEMORY_SIZE = 0x00BE,
    PROMPT_SYSTEM = 0x02C3,
    PROMPT_COMMAND = 0x1A7E
} SessionPrompt;

typedef enum SessionAnswer {
    ANSWER_NONE,  /* read the keyboard */
    ANSWER_TYPED, /* the line is in the buffer; nothing was shown, and no time has passed */
    ANSWER_JUMP   /* machine code has been put in: go on from the registers */
} SessionAnswer;

enum {
    L2_ERROR_NAMES = 0x18C9,
    L2_VIDEO_DRIVER = 0x0458,
    /* Where a CMD file's calls to a disk system are sent. Nothing else is there. */
    SESSION_NO_DOS = 0x37F0
};

typedef struct Session {
    TextStream stream;
    size_t lines_typed;
    char keys[MODEL1_NAME_MAX + 2]; /* of the session's own line, still to be typed */
    bool driver_first;              /* the keyboard's driver is to be called before them */
    bool own_line;                  /* the line being read is the session's */
    unsigned driver_turns;
    bool failed;         /* an error has been reported since READY was last due */
    bool has_report;     /* or a break */
    uint8_t second_code; /* of a letter that takes two, or 0 */
} Session;

static inline bool session_has_first_video_driver(const Model1 *model1) {
    return model1_read_word(model1, L2_VIDEO_BLOCK + 1) == L2_VIDEO_DRIVER;
}

/* ---- The start (start.c) ---- */

static inline bool session_knows_prompt(uint16_t caller) {
    return caller == PROMPT_MEMORY_SIZE || caller == PROMPT_SYSTEM || caller == PROMPT_COMMAND;
}

SessionAnswer session_answer(Session *session, Model1 *model1, SessionPrompt prompt);

/* SYSTEM has read a program, which may now start itself. */
void session_see_system_loaded(Session *session, Model1 *model1);

/* A machine-code program is about to start. Games take their luck from R, so it takes the seed. */
void session_see_code_start(Model1 *model1);

/* ---- Typed text (typing.c) ---- */

/* The code of the next key that the host has typed. On false, read the keyboard and ask again.
 * In the line editor, a person's BREAK stands for SHIFT and the up arrow. */
bool session_next_key(Session *session, Model1 *model1, bool editing, uint8_t *code);

/* Line input starts, and has ended with `length` characters at `text`. */
void session_see_line_start(Session *session);
void session_see_line_end(Session *session, Model1 *model1, uint16_t text, uint8_t length);

/* ---- The end (report.c) ---- */

/* These messages are about to be printed. */
void session_see_error(Session *session, Model1 *model1, uint8_t code);
void session_see_break(Session *session, Model1 *model1);

/* READY is due. Returns only if somebody is there to read it. */
void session_see_ready(Session *session, Model1 *model1);

/* The listing or the program does not fit in memory. */
_Noreturn void session_stop_too_large(const Session *session, Model1 *model1);

/* The Z80 has come to SESSION_NO_DOS. */
_Noreturn void session_stop_without_dos(Model1 *model1);

#endif
