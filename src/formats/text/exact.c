#include "formats/text/exact.h"

#include "core/error.h"
#include "formats/numbers.h"
#include "formats/text/reader.h"
#include "level2/text/tokenise.h"

#include "sinclair/text/keywords.h"

#include <stdlib.h>
#include <string.h>

/* ---- Sinclair BASIC ---- */

typedef struct Storer {
    const Typed *typed;
    size_t at;
    Typed *stored;
    bool in_name;
    bool in_parameters; /* of DEF FN, from the keyword to the closing bracket */
} Storer;

/* The character `ahead` places on; 0 if it is escaped or past the end. */
static uint8_t look(const Storer *s, size_t ahead) {
    size_t at = s->at + ahead;
    return at < s->typed->bytes.size && !typed_is_escaped(s->typed, at) ? s->typed->bytes.data[at]
                                                                        : 0;
}

static bool at_end(const Storer *s) {
    return s->at >= s->typed->bytes.size;
}

static void put(Storer *s, uint8_t byte, size_t from) {
    typed_add(s->stored, byte, typed_columns(s->typed)[from] - 1, false);
}

static void copy(Storer *s) {
    put(s, s->typed->bytes.data[s->at], s->at);
    s->at++;
}

/* An escape takes the place of the hidden number that would be put here. */
static void put_hidden_number(Storer *s, ZxNumber value) {
    if (typed_is_escaped(s->typed, s->at)) return;
    uint8_t bytes[HIDDEN_NUMBER_SIZE];
    store_hidden_number(bytes, value);
    for (size_t i = 0; i < sizeof bytes; i++) put(s, bytes[i], s->at - 1);
}

static void copy_digits(Storer *s) {
    while (char_is_digit(look(s, 0))) copy(s);
}

/* `start` is where the literal begins in the stored bytes. */
static void close_number(Storer *s, size_t start) {
    const Buffer *bytes = &s->stored->bytes;
    ZxNumber value = ZX_ZERO;
    if (!bytes->failed)
        literal_value((romless_span){bytes->data + start, bytes->size - start}, &value);
    put_hidden_number(s, value);
}

static void store_decimal(Storer *s) {
    size_t start = s->stored->bytes.size;
    copy_digits(s);
    if (look(s, 0) == '.') copy(s);
    copy_digits(s);
    size_t prefix = look(s, 1) == '+' || look(s, 1) == '-' ? 2 : 1;
    if (char_upper(look(s, 0)) == 'E' && char_is_digit(look(s, prefix))) {
        while (prefix--) copy(s);
        copy_digits(s);
    }
    close_number(s, start);
}

static size_t longest_keyword(const Storer *s, uint8_t *found) {
    size_t longest = 0;
    for (unsigned token = ZX_TOKEN_SPECTRUM; token <= UINT8_MAX; token++) {
        const char *word = zx_keyword((uint8_t)token);
        size_t length = 0;
        while (word[length] && look(s, length) == (uint8_t)word[length]) length++;
        if (word[length] || length <= longest) continue;
        longest = length;
        *found = (uint8_t)token;
    }
    return longest;
}

static void store_keyword(Storer *s, uint8_t token, size_t length) {
    size_t start = s->stored->bytes.size;
    put(s, token, s->at);
    s->at += length;
    if (look(s, 0) == ' ') s->at++;
    s->in_parameters = token == ZX_TOKEN_DEF_FN;
    while (token == ZX_TOKEN_REM && !at_end(s)) copy(s);
    if (token != ZX_TOKEN_BIN) return;
    while (look(s, 0) == '0' || look(s, 0) == '1') copy(s);
    close_number(s, start);
}

static void store_character(Storer *s, uint8_t c) {
    uint8_t before = s->stored->bytes.size ? s->stored->bytes.data[s->stored->bytes.size - 1] : 0;
    copy(s);
    if (c == '"') {
        while (!at_end(s) && look(s, 0) != '"') copy(s);
        if (!at_end(s)) copy(s);
    } else if (s->in_parameters && char_is_letter(c) && (before == '(' || before == ',')) {
        if (look(s, 0) == '$') copy(s);
        put_hidden_number(s, ZX_ZERO);
    } else if (c == ')') {
        s->in_parameters = false;
    }
}

static void store_sinclair(const Typed *typed, Typed *stored) {
    for (Storer s = {.typed = typed, .stored = stored}; !at_end(&s);) {
        uint8_t c = look(&s, 0), token = 0;
        size_t keyword = c > '9' && c <= 'Z' ? longest_keyword(&s, &token) : 0;
        bool number = char_is_digit(c) || (c == '.' && char_is_digit(look(&s, 1)));
        if (c == ' ')
            s.at++;
        else if (keyword)
            store_keyword(&s, token, keyword);
        else if (number && !s.in_name)
            store_decimal(&s);
        else
            store_character(&s, c);
        s.in_name =
            !keyword && (char_is_letter(c) || (s.in_name && (char_is_digit(c) || c <= ' ')));
    }
}

/* ---- Level II ---- */

/* The machine's own tokeniser, with each escaped code hidden from it. */
static void store_level2(const Typed *typed, Typed *stored) {
    enum { MASK = 1 };
    size_t size = typed->bytes.size, most = L2_TOKENISED_MAX(size);
    uint8_t *masked = malloc(size + most);
    uint32_t *origins = malloc(most * sizeof *origins);
    stored->bytes.failed |= !masked || !origins;
    if (masked && origins) {
        uint8_t *tokens = masked + size;
        for (size_t i = 0; i < size; i++)
            masked[i] = typed_is_escaped(typed, i) ? MASK : typed->bytes.data[i];
        size_t count = l2_tokenise(masked, size, tokens, origins);
        for (size_t i = 0; i < count; i++)
            typed_add(stored, tokens[i] == MASK ? typed->bytes.data[origins[i]] : tokens[i],
                      typed_columns(typed)[origins[i]] - 1, false);
    }
    free(masked);
    free(origins);
}

void exact_store(romless_family family, const Typed *typed, Typed *stored) {
    if (family == ROMLESS_SPECTRUM)
        store_sinclair(typed, stored);
    else
        store_level2(typed, stored);
}

/* ---- The reader's part ---- */

static bool check_stored(Reader *reader, const SourceLine *line, const Buffer *bytes) {
    Scan place = reader_body(reader, line);
    if (bytes->size >= UINT16_MAX)
        return reader_fail(reader, line->row, &place, "the line is too long");
    if (reader_is_sinclair(reader) || !bytes->size || !memchr(bytes->data, 0, bytes->size))
        return true;
    return reader_fail(reader, line->row, &place, "a line cannot hold the code 0");
}

bool read_exact_line(Reader *reader, const SourceLine *line) {
    Scan text = reader_body(reader, line);
    if (char_is_blank(scan_peek(&text, 0))) text.at++;
    Typed typed = {0}, stored = {0};
    bool read = type_text(reader, line, text, &typed);
    if (read) exact_store(reader->file->family, &typed, &stored);
    read = read && check_stored(reader, line, &stored.bytes) &&
           reader_add_typed(reader, line, &stored, true);
    typed_free(&typed);
    typed_free(&stored);
    return read;
}

static void set_odd_links(const Buffer *links, Program *program) {
    const OddLink *odd = (const OddLink *)(void *)links->data;
    size_t next = 0, count = links->size / sizeof *odd;
    uint16_t link = program->heading.address;
    ProgramLine line;
    for (size_t index = 0, start = 0, end = 0; count && program_next_line(program, &end, &line);
         index++, start = end) {
        link = (uint16_t)(link + end - start);
        while (next < count && odd[next].line == index) link = odd[next++].link;
        program_set_link(program, start, link);
    }
}

static bool add_to_cas(const Program *program, Buffer *cas, romless_error *error) {
    Model1Program recording = {0};
    bool added = program_to_model1(program, &recording, error);
    if (added) cas_write(cas, &recording);
    model1_program_free(&recording);
    return added && (!cas->failed || error_out_of_memory(error));
}

bool shelve_exact_program(Reader *reader) {
    romless_file *file = reader->file;
    Program program = {.family = file->family, .heading = file->heading};
    bool shelved = program_enter_listing(&program, &file->listing, reader->error);
    buffer_add(&program.lines, reader->tail.data, reader->tail.size);
    set_odd_links(&reader->links, &program);
    if (shelved && reader_is_sinclair(reader))
        shelved = program_to_tape(&program, &file->tape, reader->error);
    else if (shelved)
        shelved = add_to_cas(&program, &file->content, reader->error);
    program_free(&program);
    listing_free(&file->listing);
    buffer_free(&reader->tail);
    buffer_free(&reader->links);
    file->heading = PROGRAM_PLAIN_HEADING;
    return shelved;
}
