#include "sinclair/interface1/folder.h"

#include "spectrum/tape.h"

#include <stdio.h>
#include <stdlib.h>

static const char TAPE_ENDING[] = ".tap", BINARY_ENDING[] = ".bin";

enum { ESCAPE = '%', ESCAPE_SIZE = 3, HEXADECIMAL = 16 };

/* ---- Names ---- */

typedef struct {
    char text[(size_t)IF1_NAME_SIZE * ESCAPE_SIZE + sizeof TAPE_ENDING];
} HostName;

/* No name may be a path, or that of a hidden file. */
static bool is_plain(uint8_t c, size_t position) {
    return c >= ' ' && c <= '~' && c != '/' && c != '\\' && c != ESCAPE &&
           (position || (c != '.' && c != ' '));
}

static HostName host_name(const If1Name *name, const char *ending) {
    HostName host;
    size_t length = IF1_NAME_SIZE, size = 0;
    while (length > 1 && name->bytes[length - 1] == ' ') length--;
    for (size_t i = 0; i < length; i++) {
        uint8_t c = name->bytes[i];
        size += (size_t)snprintf(host.text + size, ESCAPE_SIZE + 1,
                                 is_plain(c, i) ? "%c" : "%%%02X", c);
    }
    memcpy(host.text + size, ending, strlen(ending) + 1);
    return host;
}

static bool ends_with(const char *text, const char *ending) {
    size_t length = strlen(text), tail = strlen(ending);
    return length > tail && strcmp(text + length - tail, ending) == 0;
}

/* The inverse of `host_name`, if there is one. */
static bool guest_name(const char *text, If1Name *name) {
    const char *ending = ends_with(text, TAPE_ENDING) ? TAPE_ENDING : "";
    const char *at = text, *end = text + strlen(text) - strlen(ending);
    memset(name->bytes, ' ', sizeof name->bytes);
    for (size_t i = 0; i < IF1_NAME_SIZE && at < end; i++) {
        bool escaped = *at == ESCAPE && end - at >= ESCAPE_SIZE;
        name->bytes[i] =
            escaped ? (uint8_t)strtoul((char[]){at[1], at[2], 0}, NULL, HEXADECIMAL) : (uint8_t)*at;
        at += escaped ? ESCAPE_SIZE : 1;
    }
    HostName host = host_name(name, ending);
    return strcmp(host.text, text) == 0;
}

typedef struct {
    If1NameVisitor *visit;
    void *context;
} Visit;

static void visit_file(void *context, const char *text) {
    const Visit *visit = context;
    If1Name name;
    if (guest_name(text, &name)) visit->visit(visit->context, &name);
}

void folder_list(Drive drive, If1NameVisitor *visit, void *context) {
    const romless_interface1 *host = if1_host(drive.zx);
    host->file_list(host->user, drive.number, visit_file, &(Visit){visit, context});
}

static bool read_part(Drive drive, HostName name, uint64_t offset, uint8_t *bytes, size_t *size) {
    const romless_interface1 *host = if1_host(drive.zx);
    return host->file_read(host->user, drive.number, name.text, offset, bytes, size) ==
           ROMLESS_IO_DONE;
}

static romless_io write_part(Drive drive, HostName name, uint64_t offset, romless_span bytes) {
    const romless_interface1 *host = if1_host(drive.zx);
    return host->file_write(host->user, drive.number, name.text, offset, bytes);
}

static bool exists(Drive drive, HostName name) {
    return read_part(drive, name, 0, &(uint8_t){0}, &(size_t){0});
}

bool folder_has(Drive drive, const If1Name *name) {
    return exists(drive, host_name(name, TAPE_ENDING)) || exists(drive, host_name(name, ""));
}

romless_io folder_erase(Drive drive, const If1Name *name) {
    const romless_interface1 *host = if1_host(drive.zx);
    HostName file = host_name(name, TAPE_ENDING);
    if (!exists(drive, file)) file = host_name(name, "");
    return host->file_erase(host->user, drive.number, file.text);
}

/* ---- Plain files ---- */

/* CR and LF change places, so that whatever the machine writes it reads back. */
static void convert(const HostName *name, uint8_t *to, const uint8_t *from, size_t size) {
    bool is_text = !ends_with(name->text, BINARY_ENDING) && !ends_with(name->text, TAPE_ENDING);
    for (size_t i = 0; i < size; i++) {
        bool swapped = is_text && (from[i] == '\r' || from[i] == '\n');
        to[i] = swapped ? from[i] ^ '\r' ^ '\n' : from[i];
    }
}

static uint64_t offset_of(const If1Record *record) {
    return (uint64_t)record->number * IF1_RECORD_SIZE;
}

bool folder_read(Drive drive, If1Record *record) {
    HostName name = host_name(&record->name, "");
    uint8_t bytes[IF1_RECORD_SIZE + 1];
    size_t size = sizeof bytes;
    if (!read_part(drive, name, offset_of(record), bytes, &size)) return false;
    record->length = (uint16_t)MIN(size, IF1_RECORD_SIZE);
    record->last = size <= IF1_RECORD_SIZE;
    record->saved = false;
    convert(&name, record->data, bytes, record->length);
    return size || !record->number;
}

romless_io folder_write(Drive drive, const If1Record *record) {
    HostName name = host_name(&record->name, "");
    uint8_t bytes[IF1_RECORD_SIZE];
    convert(&name, bytes, record->data, record->length);
    return write_part(drive, name, offset_of(record), (romless_span){bytes, record->length});
}

/* ---- Tape files ---- */

enum { BLOCK_FRAME = 2 /* a flag and the parity */ };

typedef struct {
    uint8_t size[2];
    struct {
        uint8_t flag, type;
        If1Name name;
        uint8_t length[2], first[2], second[2], parity;
    } header;
    uint8_t data_size[2];
    uint8_t block[UINT16_MAX]; /* from its flag to its parity */
} TapeImage;

static romless_span header_span(const TapeImage *tape) {
    return (romless_span){(const uint8_t *)&tape->header, sizeof tape->header};
}

static bool is_sound(const TapeImage *tape, size_t size) {
    if (size < offsetof(TapeImage, block)) return false;
    size_t block = if1_word(tape->data_size);
    return if1_word(tape->size) == sizeof tape->header && tape->header.flag == TAPE_HEADER_FLAG &&
           block == if1_word(tape->header.length) + (size_t)BLOCK_FRAME &&
           size >= offsetof(TapeImage, block) + block && !tape_parity(header_span(tape)) &&
           !tape_parity((romless_span){tape->block, block});
}

static If1FileHeader header_from_tape(const TapeImage *tape) {
    If1FileHeader header = {tape->header.type, if1_word(tape->header.length), 0, IF1_UNSET,
                            IF1_UNSET};
    if (header.type == IF1_PROGRAM) {
        header.line = if1_word(tape->header.first);
        header.detail = if1_word(tape->header.second);
    } else if (header.type == IF1_CODE) {
        header.start = if1_word(tape->header.first);
    } else {
        header.detail = tape->header.first[1];
    }
    return header;
}

bool folder_load(Drive drive, const If1Name *name, If1File *file) {
    TapeImage tape;
    size_t size = sizeof tape;
    if (!read_part(drive, host_name(name, TAPE_ENDING), 0, (uint8_t *)&tape, &size) ||
        !is_sound(&tape, size))
        return false;
    If1FileHeader header = header_from_tape(&tape);
    if1_set_file_header(file, header);
    memcpy(file->bytes + IF1_FILE_HEADER_SIZE, tape.block + 1, header.length);
    return true;
}

static void header_to_tape(TapeImage *tape, const If1Name *name, If1FileHeader header) {
    If1TapeWords words = if1_tape_words(header);
    if1_set_word(tape->size, sizeof tape->header);
    tape->header.flag = TAPE_HEADER_FLAG;
    tape->header.type = header.type;
    tape->header.name = *name;
    if1_set_word(tape->header.length, header.length);
    if1_set_word(tape->header.first, words.first);
    if1_set_word(tape->header.second, words.second);
    tape->header.parity = 0;
    tape->header.parity = tape_parity(header_span(tape));
}

romless_io folder_save(Drive drive, const If1Name *name, const If1File *file) {
    If1FileHeader header = if1_file_header(file);
    TapeImage tape;
    size_t block = header.length + (size_t)BLOCK_FRAME;
    if (block > sizeof tape.block) return ROMLESS_IO_FULL;
    header_to_tape(&tape, name, header);
    if1_set_word(tape.data_size, (uint16_t)block);
    tape.block[0] = TAPE_DATA_FLAG;
    memcpy(tape.block + 1, file->bytes + IF1_FILE_HEADER_SIZE, header.length);
    tape.block[block - 1] = tape_parity((romless_span){tape.block, block - 1});
    return write_part(drive, host_name(name, TAPE_ENDING), 0,
                      (romless_span){(uint8_t *)&tape, offsetof(TapeImage, block) + block});
}
