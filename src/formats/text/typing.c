/* From a line's characters to the machine's codes, with escapes and labels resolved. */
#include "core/error.h"
#include "core/utf8.h"
#include "formats/text/encoding.h"
#include "formats/text/reader.h"
#include "sinclair/text/charset.h"

#include <stdio.h>

typedef enum Context { IN_CODE, IN_STRING, IN_REMARK } Context;

typedef struct Encoder {
    Reader *reader;
    const SourceLine *line;
    Scan text;
    Typed *typed;
    Context context;
    bool at_statement;
} Encoder;

static void add_ascii(Encoder *encoder, const char *text) {
    for (; *text; text++) typed_add(encoder->typed, (uint8_t)*text, encoder->text.at, false);
}

/* ---- Labels ---- */

/* A label may hold punctuation, so the longest that is defined wins. */
static const Word *take_label(const Words *labels, Scan *text) {
    char name[WORD_MAX + 1] = {0};
    size_t length = 0;
    for (uint32_t c; length < WORD_MAX && (c = scan_peek(text, length + 1)) > ' ' && c <= '~';)
        name[length++] = (char)c;
    for (; length; name[--length] = 0) {
        uint32_t next = scan_peek(text, length + 1);
        const Word *label =
            char_is_alphanumeric(next) || next == '_' ? NULL : words_find(labels, name);
        if (!label) continue;
        text->at += length + 1;
        return label;
    }
    return NULL;
}

static bool type_label(Encoder *encoder) {
    Scan rest = encoder->text;
    const Word *label =
        scan_peek(&rest, 0) == '@' ? take_label(&encoder->reader->labels, &rest) : NULL;
    if (!label) return false;
    char number[sizeof "4294967295"];
    snprintf(number, sizeof number, "%u", label->value);
    add_ascii(encoder, number);
    encoder->text = rest;
    return true;
}

static bool is_unknown_label(const Encoder *encoder) {
    const Reader *reader = encoder->reader;
    return encoder->context == IN_CODE && reader_is_sinclair(reader) && !reader->exact &&
           scan_peek(&encoder->text, 0) == '@' && char_is_letter(scan_peek(&encoder->text, 1));
}

/* ---- Characters ---- */

/* Windows-1252 has no double accents, so Hungarian text that passed through it has these. */
static uint32_t restore_double_accent(uint32_t c) {
    switch (c) {
    case U'õ':
    case U'ô': return U'ő';
    case U'û': return U'ű';
    case U'Õ':
    case U'Ô': return U'Ő';
    case U'Û': return U'Ű';
    default: return c;
    }
}

static size_t encode_level2(const Encoder *encoder, uint32_t c, uint8_t codes[2]) {
    if (c == '^' && encoder->context == IN_CODE && !encoder->reader->exact) c = '[';
    if (c == '\t' && encoder->context != IN_STRING) c = ' ';
    return model1_encode(encoder->reader->letters, restore_double_accent(c), codes);
}

static size_t encode(const Encoder *encoder, uint32_t c, uint8_t codes[2]) {
    codes[0] = (uint8_t)c;
    if (utf8_is_raw_byte(c)) return 1;
    if (!reader_is_sinclair(encoder->reader)) return encode_level2(encoder, c, codes);
    if (c == '\t') codes[0] = encoder->context == IN_STRING ? ZX_CHAR_COMMA : ' ';
    if (c <= ZX_CHAR_COPYRIGHT) return 1;
    int code = zx_char_from_unicode(c);
    codes[0] = (uint8_t)code;
    return code >= 0;
}

/* A character that the machine lacks: the nearest that it has, where that does no harm. */
static bool type_stand_in(Encoder *encoder, uint32_t c) {
    Reader *reader = encoder->reader;
    const char *spelled = encoding_spelled(c);
    if (encoding_is_quote(c)) spelled = reader_is_sinclair(reader) ? "\"\"" : "'";
    if (spelled) {
        add_ascii(encoder, spelled);
        return true;
    }
    char shown[UTF8_MAX + 1] = {0}, letter[] = {encoding_bare_letter(c), 0};
    utf8_encode(utf8_is_control(c) ? UTF8_REPLACEMENT : c, shown);
    if (!letter[0] && encoder->context != IN_REMARK)
        return reader_fail(reader, encoder->line->row, &encoder->text,
                           "the %s has no character %s (U+%04X); write one that it has, or a code "
                           "such as \\{42}",
                           reader->file->machine, shown, c);
    if (!letter[0]) letter[0] = '?';
    if (!reader->folded)
        file_add_note(reader->file,
                      "characters that the %s lacks were replaced, first %s by %s in line %u",
                      reader->file->machine, shown, letter, encoder->line->row);
    reader->folded = true;
    add_ascii(encoder, letter);
    return true;
}

static bool just_typed(const Encoder *encoder, const char *word, size_t length) {
    Scan behind = encoder->text;
    if (behind.at < length) return false;
    behind.at -= length;
    return scan_take(&behind, word);
}

/* Level II finds its REM anywhere; on the Spectrum it starts a statement. */
static void follow_context(Encoder *encoder, uint32_t c) {
    bool sinclair = reader_is_sinclair(encoder->reader);
    Scan ahead = encoder->text;
    if (encoder->context != IN_CODE) {
        if (c == '"' && encoder->context == IN_STRING) encoder->context = IN_CODE;
    } else if (c == '"') {
        encoder->context = IN_STRING;
    } else if (!char_is_blank(c)) {
        bool may_remark = !sinclair || encoder->at_statement || just_typed(encoder, "THEN ", 5);
        if ((may_remark && scan_take(&ahead, "REM")) || (!sinclair && c == '\''))
            encoder->context = IN_REMARK;
        encoder->at_statement = c == ':';
    }
}

static bool type_character(Encoder *encoder) {
    uint32_t c = scan_peek(&encoder->text, 0);
    uint8_t codes[2];
    size_t count = encode(encoder, c, codes);
    for (size_t i = 0; i < count; i++) typed_add(encoder->typed, codes[i], encoder->text.at, false);
    if (!count && !type_stand_in(encoder, c)) return false;
    follow_context(encoder, c);
    encoder->text.at++;
    return true;
}

static bool type_next(Encoder *encoder) {
    Reader *reader = encoder->reader;
    Escape escape = take_escape(reader, &encoder->text, encoder->typed);
    if (escape == ESCAPE_BAD)
        return reader_fail(reader, encoder->line->row, &encoder->text,
                           "this escape is neither a code from 0 to 255, as in \\{65}, nor BASin's "
                           "controls, as in \\{i2p7}");
    if (escape == ESCAPE_TAKEN || type_label(encoder)) return true;
    if (is_unknown_label(encoder))
        return reader_fail(reader, encoder->line->row, &encoder->text, "no line has this label");
    return type_character(encoder);
}

static bool type_all(Encoder encoder) {
    while (!scan_done(&encoder.text))
        if (!type_next(&encoder)) return false;
    return !typed_failed(encoder.typed) || error_out_of_memory(encoder.reader->error);
}

bool type_text(Reader *reader, const SourceLine *line, Scan text, Typed *typed) {
    return type_all((Encoder){reader, line, text, typed, IN_CODE, true});
}

bool type_string(Reader *reader, const SourceLine *line, Scan text, Typed *typed) {
    return type_all((Encoder){reader, line, text, typed, IN_STRING, false});
}
