/* Romless: the ZX Spectrum and the HT-1080Z, with their firmware written in C.
 *
 * The library does no I/O and has no global state. Open a file from bytes, create a machine, load
 * the file, and call romless_run until it reports a stop. Different machines may run in different
 * threads; each one must stay in the thread that first ran it.
 *
 * Text is UTF-8. Time is in T-states, the cycles of the machine's processor. In every struct that
 * the caller fills, zero means the default. An `error` argument may be NULL.
 */
#ifndef ROMLESS_H
#define ROMLESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ROMLESS_VERSION "1.0.0"
#define ROMLESS_API __attribute__((visibility("default")))

/* The version of the library that is linked in, as ROMLESS_VERSION is of this header. */
ROMLESS_API const char *romless_version(void);

/* ---- Errors and bytes ---- */

/* What went wrong, and where. The texts hold no control characters. */
typedef struct romless_error {
    char message[512];
    uint32_t line;    /* in the text file, from 1; 0 if the error has no such place */
    uint32_t column;  /* in characters, from 1; 0 if unknown */
    char source[512]; /* that line of the file, or its start; may be empty */
} romless_error;

/* Bytes that the caller owns and the library only reads. */
typedef struct romless_span {
    const uint8_t *data;
    size_t size;
} romless_span;

/* Bytes that the library made. A NUL follows them, so text can be used as a C string. */
typedef struct romless_bytes {
    uint8_t *data;
    size_t size;
} romless_bytes;

/* Frees the bytes and leaves them empty. */
ROMLESS_API void romless_bytes_free(romless_bytes *bytes);

/* ---- Models ---- */

typedef enum romless_family { ROMLESS_SPECTRUM, ROMLESS_MODEL1 } romless_family;

typedef struct romless_model {
    const char *name; /* "zx48" */
    const char *description;
    romless_family family;
} romless_model;

/* The model at `index`, from 0; NULL past the last. */
ROMLESS_API const romless_model *romless_model_at(size_t index);

/* The model of that name, or NULL. */
ROMLESS_API const romless_model *romless_model_named(const char *name);

/* ---- Files ---- */

/* A listing, tape, snapshot or binary program, recognised and checked. */
typedef struct romless_file romless_file;

typedef enum romless_file_kind {
    ROMLESS_FILE_LISTING,   /* BASIC as text */
    ROMLESS_FILE_TOKENISED, /* Level II BASIC as the machine stores it */
    ROMLESS_FILE_TAPE,      /* TAP, TZX, PZX, CSW, CAS */
    ROMLESS_FILE_RECORDING, /* WAV, FLAC */
    ROMLESS_FILE_SNAPSHOT,
    ROMLESS_FILE_CMD,
    ROMLESS_FILE_SCREEN, /* SCR */
    ROMLESS_FILE_BINARY
} romless_file_kind;

/* Reads a file from its bytes, which it copies. The ending of `name` helps to tell the format.
 * `machine` names the model that the file is meant for; with NULL the content decides.
 * Returns NULL if the file cannot be read. */
ROMLESS_API romless_file *romless_file_open(romless_span content, const char *name,
                                            const char *machine, romless_error *error);

/* Frees the file. NULL is allowed. */
ROMLESS_API void romless_file_close(romless_file *file);

/* What the file turned out to be. */
ROMLESS_API romless_file_kind romless_file_get_kind(const romless_file *file);

/* The name of the model that suits the file. */
ROMLESS_API const char *romless_file_machine(const romless_file *file);

/* Something the user should know of how the file was read, such as a guess made; or NULL. */
ROMLESS_API const char *romless_file_note(const romless_file *file);

/* ---- Machines ---- */

typedef struct romless_machine romless_machine;

enum { ROMLESS_NEXT_ZONE = -1 };

/* How a machine reaches its host. Each call comes from inside romless_run, gets `user` first, and
 * may be NULL; work that nobody listens to is not done. A callback may call romless_peek, and
 * `tape_wanted` romless_insert_tape, but nothing else on the machine. */
typedef struct romless_host {
    void *user;
    /* What the program prints on the screen, as a stream. */
    void (*text)(void *user, const char *text, size_t size);
    /* What it sends to the printer, as text. */
    void (*printer_text)(void *user, const char *text, size_t size);
    /* For a printer wider than the Spectrum's own. With this, TAB and AT give their column and a
     * comma ROMLESS_NEXT_ZONE, in place of spaces in that text; and CHR$ 12 gives a form feed. */
    void (*printer_tab)(void *user, int column);
    /* One row of the ZX Printer's 256 dots, the leftmost in the top bit of the first byte. */
    void (*printer_dots)(void *user, const uint8_t dots[32]);
    /* Mono samples at the configured rate. */
    void (*sound)(void *user, const int16_t *samples, size_t count);
    /* The machine added `bytes` to its tape, in TAP or CAS form. `name` is the guest's name for
     * a recording that starts here, not fit for a path as it is; NULL if this continues one. */
    void (*tape_saved)(void *user, const char *name, romless_span bytes);
    /* The machine looks for `name` ("" for anything) and its tape has run out. */
    void (*tape_wanted)(void *user, const char *name);
    /* A statement of a numbered line begins; `statement` counts from 1. */
    void (*statement)(void *user, unsigned line, unsigned statement, uint64_t time);
    /* The Z80 is about to run the instruction at `address`. */
    void (*instruction)(void *user, uint16_t address, uint64_t time);
} romless_host;

typedef struct romless_config {
    const char *machine; /* a model's name; "zx48" by default */
    unsigned ram_kb;     /* Model I family: 16, 32 or 48 */
    romless_span rom;    /* an image to run in place of the native firmware */
    romless_span font;   /* Spectrum: 768 bytes in place of the built-in font */

    /* Somebody sits at the machine: prompts wait for a key, and a program's end returns to the
     * editor. Otherwise prompts answer themselves and the program's end is a stop. */
    bool interactive;
    bool spelled_keywords; /* Spectrum: the editor takes keywords letter by letter */
    bool typed_text_shown; /* a terminal echoes what is typed, so `host.text` need not */
    bool exact_picture;    /* follow the beam: border stripes and multicolour */
    bool issue2;           /* Spectrum: the EAR bit reads as on an issue 2 board */
    bool mend;             /* Spectrum: correct the firmware's documented faults */
    unsigned sample_rate;  /* for `host.sound`; 44100 by default */

    bool seeded; /* RANDOMIZE and RANDOM take `seed`; otherwise it is added to what they take */
    uint16_t seed;
    bool limit_statements; /* stop before statement `max_statements` + 1 */
    uint64_t max_statements;
    uint64_t max_frames; /* counted from the program's start; no limit by default */

    romless_host host;

    /* Spectrum: plugs in an Interface 1 (romless_interface1.h), which must outlive the machine. */
    const struct romless_interface1 *interface1;
} romless_config;

/* Why romless_run returned. */
typedef enum romless_state {
    ROMLESS_RUNNING,      /* the budget is spent */
    ROMLESS_ENDED,        /* the program ended or reached STOP */
    ROMLESS_BASIC_ERROR,  /* it ended with an error report */
    ROMLESS_SYNTAX_ERROR, /* a line of the listing was rejected */
    ROMLESS_TOO_LARGE,    /* the listing does not fit in the machine */
    ROMLESS_LIMIT,        /* `max_statements` or `max_frames` was reached */
    ROMLESS_NEEDS_INPUT,  /* INPUT waits: call romless_type and run on */
    ROMLESS_NEEDS_KEY,    /* the program waits for a key press: press one and run on */
    ROMLESS_NEEDS_TAPE,   /* the tape has run out: insert one and run on */
    ROMLESS_NEEDS_ROM,    /* machine code jumped to a ROM address that is not served */
    ROMLESS_HALTED        /* the machine can do nothing more */
} romless_state;

/* Makes a machine and switches it on. `config` may be NULL, and is copied with all that it points
 * to. Returns NULL on an error. */
ROMLESS_API romless_machine *romless_create(const romless_config *config, romless_error *error);

/* Frees the machine. NULL is allowed. */
ROMLESS_API void romless_destroy(romless_machine *machine);

/* Switches the machine off and on. */
ROMLESS_API void romless_reset(romless_machine *machine);

/* Resets the machine so that it will load and run the file, which may be closed afterwards. */
ROMLESS_API bool romless_load(romless_machine *machine, const romless_file *file,
                              romless_error *error);

/* Puts a tape in the deck, rewound, in place of the one there. The machine runs on. */
ROMLESS_API bool romless_insert_tape(romless_machine *machine, const romless_file *tape,
                                     romless_error *error);

/* Runs for about `budget` T-states, or to a stop. How a run is cut into budgets does not change
 * it. An interactive machine may be run on after an error; it is then at its editor. */
ROMLESS_API romless_state romless_run(romless_machine *machine, uint64_t budget);

/* The last stop in words: the machine's own report, for an error. Its `line` is that of the
 * listing's file; for a program that came from elsewhere, the BASIC line's number. */
ROMLESS_API const romless_error *romless_report(const romless_machine *machine);

typedef struct romless_status {
    const romless_model *model;
    uint32_t clock_hz;
    uint32_t frame_tstates;
    uint64_t time;       /* since the machine was made */
    uint64_t tstates;    /* since the program's start */
    uint64_t statements; /* likewise */
    bool wants_text;     /* the line editor has the keyboard, and takes what romless_type queues */
    bool text_waiting;   /* some of that is still queued */
    bool tape_moving;
    unsigned tape_percent;  /* how much of the tape has been read */
    bool missed_interface1; /* a statement or hook code has failed for want of an Interface 1 */
} romless_status;

/* Counters, and what the machine is doing. */
ROMLESS_API romless_status romless_get_status(romless_machine *machine);

/* Settings that may change while the machine runs. */
typedef enum romless_switch {
    ROMLESS_SPELLED_KEYWORDS, /* 0 or 1, as in romless_config */
    ROMLESS_VIDEO_CUT         /* HT-1080Z: 0 whole screen, 1 left half, 2 right half */
} romless_switch;

/* Sets a switch. A machine that lacks it takes no notice. */
ROMLESS_API void romless_set_switch(romless_machine *machine, romless_switch which, unsigned value);

/* ---- Input ---- */

/* A key is a printable character, pressed with whatever shift gives it, or one of these. */
typedef enum romless_key_code {
    ROMLESS_KEY_ENTER = 0x110000, /* past Unicode's last character */
    ROMLESS_KEY_SHIFT,            /* CAPS SHIFT on the Spectrum */
    ROMLESS_KEY_SYMBOL,           /* SYMBOL SHIFT */
    ROMLESS_KEY_BREAK,
    ROMLESS_KEY_DELETE,
    ROMLESS_KEY_LEFT,
    ROMLESS_KEY_RIGHT,
    ROMLESS_KEY_UP,
    ROMLESS_KEY_DOWN,
    ROMLESS_KEY_EDIT, /* these four are the Spectrum's */
    ROMLESS_KEY_CAPS_LOCK,
    ROMLESS_KEY_GRAPHICS,
    ROMLESS_KEY_EXTEND,
    ROMLESS_KEY_CLEAR,    /* the Model I's */
    ROMLESS_KEY_JOY_LEFT, /* a Kempston joystick; the arrows and space bar of the Model I */
    ROMLESS_KEY_JOY_RIGHT,
    ROMLESS_KEY_JOY_UP,
    ROMLESS_KEY_JOY_DOWN,
    ROMLESS_KEY_JOY_FIRE,
    ROMLESS_KEY_NMI /* the Model I's RESET button; a non-maskable interrupt on the Spectrum */
} romless_key_code;

/* Presses or releases a key on the machine's keyboard. Any number may be down at once. */
ROMLESS_API void romless_key(romless_machine *machine, uint32_t key, bool down);

/* Schedules key presses and waits, from the program's start or from now if it has started.
 * Each character is pressed and released in turn. In braces: a named key, {enter}; keys together,
 * {symbol+p}; a key held for a number of frames, {left 50}; or a pause, {wait 50}. */
ROMLESS_API bool romless_script_keys(romless_machine *machine, const char *script,
                                     romless_error *error);

/* Queues text for the line editor and INPUT, which take it as fast as they can. A newline is
 * ENTER; other control codes, and bytes that are not UTF-8, are the machine's own key codes. */
ROMLESS_API bool romless_type(romless_machine *machine, const char *text, size_t size);

/* Queues one editing key, such as ROMLESS_KEY_LEFT, in order with the text. */
ROMLESS_API bool romless_type_key(romless_machine *machine, romless_key_code key);

typedef enum romless_stroke {
    ROMLESS_PRESS,
    ROMLESS_REPEAT, /* the host's own repeat of a key that is down */
    ROMLESS_RELEASE,
    ROMLESS_TAP /* a press whose release will not be told, as in a terminal */
} romless_stroke;

/* A key under somebody's finger, for a front end that runs the machine a frame at a time. The line
 * editor gets it as text, however fast it comes; anything else gets it on the keyboard, for long
 * enough to be seen. BREAK also drops what was typed ahead. */
ROMLESS_API void romless_keystroke(romless_machine *machine, uint32_t key, romless_stroke stroke);

/* A key of the original keyboard, for drawing it. Places are in quarters of a plain key, and a
 * legend that the key lacks is "". */
typedef struct romless_keycap {
    uint32_t key;
    unsigned row, left, width;
    const char *label;
    const char *shifted; /* with SYMBOL SHIFT, or the Model I's SHIFT */
    const char *keyword; /* at the K cursor; on a digit, what CAPS SHIFT makes of it */
    const char *extended, *extended_shifted; /* at the E cursor */
} romless_keycap;

/* The key at `index`, from 0, row by row; NULL past the last. */
ROMLESS_API const romless_keycap *romless_keycap_at(romless_family family, size_t index);

/* ---- Looking at a machine ---- */

enum { ROMLESS_MEMORY_SIZE = 65536 };

/* The byte at an address. */
ROMLESS_API uint8_t romless_peek(romless_machine *machine, uint16_t address);

/* Writes a byte as POKE would. */
ROMLESS_API void romless_poke(romless_machine *machine, uint16_t address, uint8_t value);

/* Copies the whole address space. */
ROMLESS_API void romless_dump(romless_machine *machine, uint8_t memory[ROMLESS_MEMORY_SIZE]);

/* The value of a simple variable ("score", "a$") as PRINT would show it. False if there is none. */
ROMLESS_API bool romless_variable(romless_machine *machine, const char *name, romless_bytes *text);

typedef struct romless_picture {
    unsigned width, height;  /* with the border */
    unsigned pixel_height;   /* a pixel's height as a multiple of its width */
    const uint8_t *pixels;   /* indices into the palette, row by row */
    const uint32_t *palette; /* 0xRRGGBB */
    unsigned colours;
} romless_picture;

/* The picture on the display, valid until the next call on this machine. Without the memory for
 * it, `pixels` is NULL. */
ROMLESS_API romless_picture romless_get_picture(romless_machine *machine);

enum { ROMLESS_MAX_ROWS = 24, ROMLESS_MAX_COLUMNS = 64 };

typedef struct romless_cell {
    uint32_t character;  /* Unicode; the nearest block graphic if the cell shows no character */
    uint32_t ink, paper; /* 0xRRGGBB, with inverse video and the phase of FLASH applied */
} romless_cell;

typedef struct romless_screen {
    unsigned rows, columns;
    uint32_t border; /* 0xRRGGBB */
    romless_cell cells[ROMLESS_MAX_ROWS][ROMLESS_MAX_COLUMNS];
} romless_screen;

/* The display as characters. */
ROMLESS_API void romless_get_screen(romless_machine *machine, romless_screen *screen);

/* The display as lines of text, without trailing spaces. */
ROMLESS_API bool romless_screen_text(romless_machine *machine, romless_bytes *text);

/* Makes a file from the machine. `format` is the file's ending, in lower case: the picture as
 * "png" or "scr"; the state as "z80", "szx" or "sna", or "m1s" for the Model I family; the BASIC
 * program in memory as "tap" or "cas". A snapshot may first run on to the end of a statement. */
ROMLESS_API bool romless_save(romless_machine *machine, const char *format, romless_bytes *file,
                              romless_error *error);

/* Encodes a picture as PNG, with square pixels. */
ROMLESS_API bool romless_picture_to_png(const romless_picture *picture, romless_bytes *png,
                                        romless_error *error);

#ifdef __cplusplus
}
#endif

#endif
