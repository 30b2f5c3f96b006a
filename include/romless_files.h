/* Romless's toolbox: listing, checking, converting, describing and disassembling files.
 *
 * The rules of romless.h hold here too: there is no I/O, and zero means the default. Every pointer
 * to options or to a listener may be NULL. No text that these calls make holds a control character
 * other than the newline (and, from romless_decode_listing, the tab), whatever the file held.
 */
#ifndef ROMLESS_FILES_H
#define ROMLESS_FILES_H

#include "romless.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Larger files are refused, and so are longer recordings, in or out. */
enum { ROMLESS_FILE_MAX = 64 << 20, ROMLESS_LISTING_MAX = 4 << 20, ROMLESS_RECORDING_HOURS = 6 };

/* Hears how a piece of work goes. Either call may be NULL. */
typedef struct romless_listener {
    void *user;
    /* Something that the user should know, though the work goes on. */
    void (*note)(void *user, const char *text);
    /* Called now and then during long work. Returning false makes the work fail. */
    bool (*progress)(void *user, unsigned percent);
} romless_listener;

/* The family whose BASIC or machine code the file holds. */
ROMLESS_API romless_family romless_file_get_family(const romless_file *file);

/* A listing's own text, comments and all, in UTF-8 with newlines, whatever its encoding and line
 * ends: for an editor. Bytes that are Level II's graphics become escapes. */
ROMLESS_API bool romless_decode_listing(romless_span content, romless_family family,
                                        romless_bytes *text, romless_error *error);

/* ---- Keywords ---- */

typedef enum romless_keyword_kind {
    ROMLESS_STATEMENT,
    ROMLESS_FUNCTION,
    ROMLESS_OPERATOR /* also the words inside a statement, such as THEN and AT */
} romless_keyword_kind;

typedef struct romless_keyword {
    const char *spelling; /* "GO TO", "TAB(" */
    uint8_t token;
    romless_keyword_kind kind;
} romless_keyword;

/* The keyword at `index`, from 0, in the order of the tokens. False past the last. */
ROMLESS_API bool romless_keyword_at(romless_family family, size_t index, romless_keyword *keyword);

/* ---- Listing ---- */

typedef struct romless_list_options {
    bool exact;     /* text that converts back to the same bytes */
    bool variables; /* add the variables, as comments; an exact listing always has them */
    unsigned block; /* only the program at this block of a tape, as romless_info numbers them */
    romless_listener listener; /* hears of forged numbers and damaged blocks */
} romless_list_options;

/* The BASIC programs in a file, as text. Fails if there is none. */
ROMLESS_API bool romless_list(const romless_file *file, const romless_list_options *options,
                              romless_bytes *text, romless_error *error);

/* ---- Checking ---- */

typedef enum romless_severity {
    ROMLESS_NOTE,    /* how the file was read; it has no place */
    ROMLESS_WARNING, /* the machine accepts it, but it is probably a slip */
    ROMLESS_ERROR
} romless_severity;

/* In a text file the place is the file's line. Elsewhere it is the BASIC line's number, and a
 * column of that line as romless_list shows it. The finding is valid during the call only. */
typedef void romless_finding_handler(void *user, romless_severity severity,
                                     const romless_error *finding);

/* Reads a file as romless_file_open does, and reports every syntax error and likely slip in its
 * BASIC, line by line. Fails only if the file cannot be read as BASIC at all. */
ROMLESS_API bool romless_check(romless_span content, const char *name, const char *machine,
                               romless_finding_handler *handler, void *user, romless_error *error);

/* ---- Describing ---- */

/* A tape's blocks, a snapshot's registers and so on: for people, or as one JSON object. */
ROMLESS_API bool romless_info(const romless_file *file, bool json, romless_bytes *text,
                              romless_error *error);

/* ---- Disassembling ---- */

/* A number that may be left out. */
typedef struct romless_optional {
    bool given;
    uint16_t value;
} romless_optional;

typedef struct romless_disassembly_options {
    romless_optional origin;   /* where the code lies, if not where the file says; raw: 32768 */
    romless_optional from, to; /* the first and the last address to show */
    unsigned block;            /* only this block of a tape */
} romless_disassembly_options;

/* The machine code in a file, as source text that assembles to the same bytes. */
ROMLESS_API bool romless_disassemble(const romless_file *file,
                                     const romless_disassembly_options *options,
                                     romless_bytes *text, romless_error *error);

enum { ROMLESS_INSTRUCTION_MAX = 4, ROMLESS_INSTRUCTION_TEXT_SIZE = 32 };

/* Spells the one instruction that starts with `bytes` and lies at `address`. Returns its size. */
ROMLESS_API size_t romless_instruction_text(const uint8_t bytes[ROMLESS_INSTRUCTION_MAX],
                                            uint16_t address,
                                            char text[ROMLESS_INSTRUCTION_TEXT_SIZE]);

/* ---- Converting ---- */

typedef struct romless_conversion {
    /* The ending of the file to make, in lower case. "txt" is text. So is "bas", except that Level
     * II text becomes tokenised; "tokenised" asks for that from any file. The others are "tap",
     * "tzx", "cas", "cmd", "wav", "z80", "sna", "szx", "png", "scr" and "bin". */
    const char *format;
    const char *name;          /* on the tape, in place of the one that the program has */
    const char *fallback_name; /* on the tape, for a program that has none */
    romless_optional start;    /* the line that BASIC starts at, or machine code's entry address */
    bool no_start;             /* take away the line that a program starts at */
    romless_optional origin;   /* where a raw binary loads; 32768 by default */
    romless_optional renumber; /* the new number of the first line */
    uint16_t step;             /* between renumbered lines; 10 by default */
    unsigned block;            /* only the file at this block of a tape */
    bool exact;                /* make text an exact listing even if a plain one loses nothing */
    romless_listener listener;
} romless_conversion;

/* Takes the next bytes of a file. Returning false makes the work fail. */
typedef bool romless_writer(void *user, romless_span bytes);

/* Makes another kind of file, and hands it over in pieces. An error that has a line is a syntax
 * error in a listing. */
ROMLESS_API bool romless_convert(const romless_file *file, const romless_conversion *conversion,
                                 romless_writer *write, void *user, romless_error *error);

/* Likewise, into memory. */
ROMLESS_API bool romless_convert_to_bytes(const romless_file *file,
                                          const romless_conversion *conversion,
                                          romless_bytes *bytes, romless_error *error);

/* The usual model of the only family that has files of this format; NULL if both have. */
ROMLESS_API const char *romless_format_machine(const char *format);

/* ---- Recordings ---- */

enum { ROMLESS_SIGNATURE_SIZE = 12, ROMLESS_WAV_HEADER_SIZE = 44 };

/* Whether a file that starts with these bytes is sound: WAV, FLAC or AIFF. */
ROMLESS_API bool romless_is_recording(romless_span start);

/* A file that is read piece by piece. */
typedef struct romless_source {
    void *user;
    uint64_t size;
    /* Copies bytes from `offset` on, and returns how many: fewer only at the end or on an error. */
    size_t (*read)(void *user, uint64_t offset, void *bytes, size_t size);
} romless_source;

/* As romless_file_open, for a recording of a tape that may be too long to hold in memory. The file
 * has the blocks that could be read; the listener hears of each one that could not. */
ROMLESS_API romless_file *romless_recording_open(const romless_source *source, const char *machine,
                                                 const romless_listener *listener,
                                                 romless_error *error);

/* What comes before that many mono samples of 16 bits, low byte first, in a WAV file. */
ROMLESS_API void romless_wav_header(uint32_t sample_rate, uint32_t samples,
                                    uint8_t header[ROMLESS_WAV_HEADER_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
