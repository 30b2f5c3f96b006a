/* A line of Sinclair BASIC, tokenised with what the whole program tells of its names. */
#include "core/error.h"
#include "formats/text/reader.h"
#include "sinclair/text/keywords.h"
#include "sinclair/text/tokenise.h"

#include <stdlib.h>
#include <string.h>

typedef struct Tokens {
    uint8_t *bytes;
    uint32_t *origins; /* of each byte in the typed line, with room for one more */
    size_t size;
} Tokens;

static void tokens_free(const Tokens *tokens) {
    free(tokens->bytes);
    free(tokens->origins);
}

static bool continues_name(uint8_t c) {
    return char_is_alphanumeric(c) || c == ' ';
}

/* The start of the text in capitals, as far as it could be a name. Returns its length. */
static size_t name_at(const uint8_t *text, size_t size, char name[WORD_MAX + 1]) {
    size_t length = 0;
    for (; length < MIN(size, WORD_MAX) && continues_name(text[length]); length++)
        name[length] = (char)char_upper(text[length]);
    name[length] = 0;
    return length;
}

static size_t known_name_length(const void *names, const uint8_t *text, size_t size) {
    char name[WORD_MAX + 1];
    size_t length = name_at(text, size, name);
    while (length > 1 && !words_find(names, name)) name[--length] = 0;
    return length > 1 ? length : 0;
}

/* Without `names`, only whole words are keywords. */
static bool tokenise(const Typed *typed, const Words *names, Tokens *tokens) {
    size_t size = typed->bytes.size;
    *tokens = (Tokens){malloc(size + 1), calloc(size + 1, sizeof(uint32_t)), 0};
    if (!tokens->bytes || !tokens->origins) return false;
    ZxTokeniseHints hints = {.verbatim = (const bool *)typed->escaped.data,
                             .origins = tokens->origins,
                             .name_length = names ? known_name_length : NULL,
                             .names = names};
    tokens->size = zx_tokenise(typed->bytes.data, size, tokens->bytes, &hints);
    return true;
}

/* ---- The program's names ---- */

static void add_name(Words *names, const Typed *typed, const Tokens *tokens, size_t first) {
    size_t end = first;
    while (end < tokens->size && char_is_alphanumeric(tokens->bytes[end])) end++;
    if (end - first < 2 || !char_is_letter(tokens->bytes[first])) return;
    Word name = {0};
    size_t start = tokens->origins[first];
    name_at(typed->bytes.data + start, tokens->origins[end - 1] + 1 - start, name.text);
    words_add(names, &name);
}

/* Only LET, READ and INPUT can make a variable with a long name. */
static void add_names(Words *names, const Typed *typed, const Tokens *tokens) {
    bool quoted = false, in_list = false;
    for (size_t i = 0; i < tokens->size; i++) {
        uint8_t c = tokens->bytes[i];
        quoted ^= c == '"';
        if (quoted) continue;
        if (c == ZX_TOKEN_REM) return;
        in_list = (in_list && c != ':') || c == ZX_TOKEN_READ || c == ZX_TOKEN_INPUT;
        bool starts_item = c == ZX_TOKEN_READ || c == ZX_TOKEN_INPUT || char_index(",;'", c) >= 0;
        if (c == ZX_TOKEN_LET || (in_list && starts_item)) add_name(names, typed, tokens, i + 1);
    }
}

void collect_sinclair_names(Reader *reader) {
    for (size_t i = 0; i < reader_line_count(reader); i++) {
        const SourceLine *line = reader_line(reader, i);
        Typed typed = {0};
        Tokens tokens = {0};
        if (!line->is_directive && type_text(reader, line, reader_body(reader, line), &typed) &&
            tokenise(&typed, NULL, &tokens))
            add_names(&reader->names, &typed, &tokens);
        tokens_free(&tokens);
        typed_free(&typed);
    }
    words_sort(&reader->names);
}

/* ---- Lines ---- */

static bool is_sound(const Tokens *tokens) {
    Buffer stored = {0};
    ListingLine line = {.bytes = tokens->bytes, .size = tokens->size};
    bool sound = program_store_line(ROMLESS_SPECTRUM, &line, &stored, NULL);
    buffer_free(&stored);
    return sound;
}

/* Keywords in capitals need no spaces, as in IFa=bTHEN. Where that reading makes nonsense, as of a
 * TOTAL that is never assigned, and whole words make sense, the whole words win. */
static bool tokenise_best(const Reader *reader, const Typed *typed, Tokens *best) {
    Tokens words = {0};
    bool done = tokenise(typed, &reader->names, best) && tokenise(typed, NULL, &words);
    bool differ =
        done && (words.size != best->size || memcmp(words.bytes, best->bytes, words.size) != 0);
    if (differ && !is_sound(best) && is_sound(&words)) {
        Tokens dense = *best;
        *best = words;
        words = dense;
    }
    tokens_free(&words);
    return done;
}

/* Line 0 cannot be typed, so it goes in ready-made, ahead of the lines that can. */
static bool add_line_zero(Reader *reader, const SourceLine *line, romless_span bytes,
                          const uint32_t *columns) {
    ListingLine typed = {.bytes = bytes.data, .size = bytes.size, .columns = columns};
    Buffer body = {0};
    bool added = program_store_line(ROMLESS_SPECTRUM, &typed, &body, reader->error);
    if (added) {
        added = reader_add_line(reader, line, buffer_span(&body), NULL, true);
    } else if (reader->error->column) {
        Scan place = reader_body(reader, line);
        place.at = reader->error->column - 1;
        reader_fail(reader, line->row, &place, "syntax error");
    }
    buffer_free(&body);
    return added;
}

static bool add_tokens(Reader *reader, const SourceLine *line, const Typed *typed, Tokens *tokens) {
    uint32_t *columns = tokens->origins;
    for (size_t i = 0; i < tokens->size; i++) columns[i] = typed_columns(typed)[tokens->origins[i]];
    columns[tokens->size] = (uint32_t)line->size + 1;
    romless_span bytes = {tokens->bytes, tokens->size};
    /* Digits would run into the line's number when it is typed in. */
    if (bytes.size && char_is_digit(bytes.data[0])) {
        Scan place = reader_body(reader, line);
        place.at = columns[0] - 1;
        return reader_fail(reader, line->row, &place, "the line has two numbers");
    }
    if (!line->number && !bytes.size) return true;
    if (line->number) return reader_add_line(reader, line, bytes, columns, false);
    return add_line_zero(reader, line, bytes, columns);
}

bool read_sinclair_line(Reader *reader, const SourceLine *line) {
    Typed typed = {0};
    Tokens tokens = {0};
    bool read = type_text(reader, line, reader_body(reader, line), &typed) &&
                (tokenise_best(reader, &typed, &tokens) || error_out_of_memory(reader->error)) &&
                add_tokens(reader, line, &typed, &tokens);
    tokens_free(&tokens);
    typed_free(&typed);
    return read;
}
