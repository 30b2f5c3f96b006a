/* A line is first drafted as the codes that somebody would type. For an exact listing the draft is
 * read back, and a byte that came out wrong is escaped, until nothing does. */
#include "tools/spelling.h"

#include "formats/numbers.h"
#include "formats/text/exact.h"
#include "level2/text/keywords.h"
#include "model1/models.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_REPAIRS = 200, LEVEL2_SPACES = 0xC0 };

typedef enum Context { IN_CODE, IN_STRING, IN_REMARK, IN_DATA } Context;

typedef struct Drafter {
    const Spelling *spelling;
    romless_span body;
    const bool *forced; /* for each byte: it must be escaped. May be NULL. */
    Typed *draft;       /* its columns are places in the body */
    size_t at;
    Context context, outside_string;
    bool at_statement;
} Drafter;

Spelling spelling_for(const romless_file *file, bool exact) {
    return (Spelling){file->family, model1_variant_named(file->machine)->letters, exact};
}

/* ---- Drafting ---- */

static bool has_character(const Spelling *spelling, uint8_t code) {
    if (code < ' ' || code == ZX_CHAR_FIRST_BLOCK) return false; /* a blank block is no space */
    if (spelling->family == ROMLESS_MODEL1) return code < LEVEL2_SPACES;
    return code < ZX_CHAR_FIRST_UDG && code != '\\';
}

static uint8_t look(const Drafter *d, size_t ahead) {
    return d->at + ahead < d->body.size ? d->body.data[d->at + ahead] : 0;
}

static bool is_forced(const Drafter *d, size_t ahead) {
    return d->forced && d->forced[d->at + ahead];
}

static void draft_escaped(Drafter *d, size_t count) {
    for (; count-- && d->at < d->body.size; d->at++) typed_add(d->draft, look(d, 0), d->at, true);
}

static void draft_word(Drafter *d, const char *word) {
    for (; *word; word++) typed_add(d->draft, (uint8_t)*word, d->at, false);
}

static void draft_character(Drafter *d) {
    uint8_t c = look(d, 0);
    bool last = d->at + 1 == d->body.size;
    bool starts_escape = c == '\\' && look(d, 1) == '{';
    if (!has_character(d->spelling, c) || starts_escape ||
        (d->spelling->exact && c == ' ' && last)) {
        draft_escaped(d, 1);
        return;
    }
    typed_add(d->draft, c, d->at++, false);
    if (c == '"' && d->context == IN_STRING) {
        d->context = d->outside_string;
    } else if (c == '"' && d->context != IN_REMARK) {
        d->outside_string = d->context;
        d->context = IN_STRING;
    } else if (c == ':' && d->context == IN_DATA) {
        d->context = IN_CODE;
    }
}

static void draft_sinclair_keyword(Drafter *d) {
    uint8_t token = look(d, 0);
    const Buffer *drafted = &d->draft->bytes;
    if (zx_keyword_has_leading_space(token) && drafted->size &&
        drafted->data[drafted->size - 1] != ' ')
        draft_word(d, " ");
    draft_word(d, zx_keyword(token));
    if (zx_keyword_has_trailing_space(token) && d->at + 1 < d->body.size) draft_word(d, " ");
    if (token == ZX_TOKEN_REM && d->context == IN_CODE) d->context = IN_REMARK;
    d->at++;
}

static void draft_sinclair(Drafter *d) {
    uint8_t c = look(d, 0);
    bool exact = d->spelling->exact, in_code = d->context == IN_CODE;
    size_t unit = in_code && c == ZX_CHAR_NUMBER ? HIDDEN_NUMBER_SIZE : 1 + zx_control_operands(c);
    bool keyword = c >= (in_code && d->at_statement ? ZX_TOKEN_SPECTRUM : ZX_FIRST_TOKEN);
    if (c > ' ') d->at_statement = c == ':' || c == ZX_TOKEN_THEN;
    bool left_out = in_code && c < ' ' && (!exact || c == ZX_CHAR_NUMBER);
    if (left_out && !is_forced(d, 0))
        d->at += unit;
    else if (is_forced(d, 0) || unit > 1 || (exact && in_code && c == ' '))
        draft_escaped(d, unit);
    else if (keyword && (in_code || !exact))
        draft_sinclair_keyword(d);
    else
        draft_character(d);
}

/* Level II stores a colon before ELSE, and a colon and REM before an apostrophe. */
static size_t hidden_prefix(const Drafter *d) {
    if (look(d, 0) != ':') return 0;
    if (look(d, 1) == L2_TOKEN_ELSE) return is_forced(d, 1) ? 0 : 1;
    bool apostrophe = look(d, 1) == L2_TOKEN_REM && look(d, 2) == L2_TOKEN_APOSTROPHE;
    return apostrophe && !is_forced(d, 1) && !is_forced(d, 2) ? 2 : 0;
}

static void draft_level2(Drafter *d) {
    bool in_code = d->context == IN_CODE;
    if (in_code && !is_forced(d, 0)) d->at += hidden_prefix(d);
    uint8_t c = look(d, 0);
    if (is_forced(d, 0)) {
        draft_escaped(d, 1);
    } else if (in_code && l2_keyword(c)) {
        draft_word(d, l2_keyword(c));
        d->at++;
        if (c == L2_TOKEN_DATA) d->context = IN_DATA;
        if (c == L2_TOKEN_REM || c == L2_TOKEN_APOSTROPHE) d->context = IN_REMARK;
    } else {
        draft_character(d);
    }
}

static void draft_line(const Spelling *spelling, romless_span body, const bool *forced,
                       Typed *draft) {
    typed_free(draft);
    for (Drafter d = {spelling, body, forced, draft, .at_statement = true}; d.at < body.size;) {
        if (spelling->family == ROMLESS_SPECTRUM)
            draft_sinclair(&d);
        else
            draft_level2(&d);
    }
}

/* ---- Making a draft exact ---- */

/* Forces the byte at which reading the draft back goes wrong. False if it does not. */
static bool repair(const Spelling *spelling, romless_span body, const Typed *draft, bool *forced) {
    Typed stored = {0};
    exact_store(spelling->family, draft, &stored);
    size_t same = 0, size = stored.bytes.size;
    while (same < MIN(size, body.size) && stored.bytes.data[same] == body.data[same]) same++;
    typed_free(&stored);
    if (same == body.size && size == body.size) return false;
    size_t wrong = MIN(same, body.size - 1);
    for (size_t back = MIN(wrong, ZX_NUMBER_SIZE); back && spelling->family == ROMLESS_SPECTRUM;
         back--) {
        if (body.data[wrong - back] != ZX_CHAR_NUMBER || forced[wrong - back]) continue;
        wrong -= back;
        break;
    }
    while (wrong && forced[wrong]) wrong--;
    forced[wrong] = true;
    return true;
}

static void draft_exact_line(const Spelling *spelling, romless_span body, Typed *draft) {
    bool *forced = calloc(body.size + 1, sizeof *forced);
    if (!forced) {
        draft->bytes.failed = true;
        return;
    }
    unsigned repairs = 0;
    do {
        if (repairs == MOST_REPAIRS) memset(forced, true, body.size);
        draft_line(spelling, body, forced, draft);
    } while (repairs++ < MOST_REPAIRS && repair(spelling, body, draft, forced));
    free(forced);
}

/* ---- From codes to characters ---- */

static bool is_hidden_number(const Spelling *spelling, const Typed *draft, size_t at) {
    if (!spelling->exact || spelling->family != ROMLESS_SPECTRUM ||
        draft->bytes.data[at] != ZX_CHAR_NUMBER)
        return false;
    for (size_t i = 0; i < HIDDEN_NUMBER_SIZE; i++)
        if (!typed_is_escaped(draft, at + i)) return false;
    return true;
}

static void add_hidden_number(const uint8_t *bytes, Buffer *text) {
    ZxNumber value = zx_number_load(bytes);
    if (zx_is_natural(value))
        buffer_printf(text, "\\{=%u}", zx_small_value(value));
    else
        buffer_printf(text, "\\{=0x%02X%08X}", value.exponent, __builtin_bswap32(value.body));
}

static void add_escape(const Spelling *spelling, uint8_t code, Buffer *text) {
    bool sinclair = spelling->family == ROMLESS_SPECTRUM;
    if (sinclair && code >= ZX_CHAR_FIRST_UDG && code <= ZX_CHAR_LAST_UDG)
        buffer_printf(text, "\\%c", 'a' + code - ZX_CHAR_FIRST_UDG);
    else if (sinclair && code == '\\')
        buffer_add_text(text, "\\\\");
    else
        buffer_printf(text, "\\{%u}", code);
}

/* Adds what starts at `at`, and returns how many codes that took. */
static size_t add_next(const Spelling *spelling, const Typed *draft, size_t at, Buffer *text) {
    const uint8_t *codes = draft->bytes.data + at;
    if (is_hidden_number(spelling, draft, at)) {
        add_hidden_number(codes + 1, text);
        return HIDDEN_NUMBER_SIZE;
    }
    if (typed_is_escaped(draft, at)) {
        add_escape(spelling, *codes, text);
        return 1;
    }
    bool prefixed = spelling->letters == MODEL1_LETTERS_64 && *codes == MODEL1_LETTER_PREFIX &&
                    !typed_is_escaped(draft, at + 1);
    int glyph = prefixed ? model1_prefixed_glyph(codes[1]) : -1;
    if (glyph >= 0)
        buffer_add_utf8(text, model1_shown_character(spelling->letters, (uint8_t)glyph));
    else if (spelling->family == ROMLESS_SPECTRUM)
        buffer_add_utf8(text, zx_char_to_unicode(*codes));
    else
        buffer_add_utf8(text, model1_character(spelling->letters, *codes));
    return glyph >= 0 ? 2 : 1;
}

static uint32_t characters_from(const Buffer *text, size_t start) {
    uint32_t count = 0;
    for (size_t i = start; i < text->size; i++) count += (text->data[i] & 0xC0) != 0x80;
    return count;
}

void spell_line(const Spelling *spelling, const ProgramLine *line, Buffer *text,
                uint32_t *columns) {
    Typed draft = {0};
    if (spelling->exact)
        draft_exact_line(spelling, line->body, &draft);
    else
        draft_line(spelling, line->body, NULL, &draft);
    text->failed |= typed_failed(&draft);
    size_t counted = text->size, placed = 0;
    uint32_t column = 1;
    buffer_printf(text, draft.bytes.size ? "%u " : "%u", line->number);
    for (size_t at = 0; !text->failed; at += add_next(spelling, &draft, at, text)) {
        bool ended = at == draft.bytes.size;
        size_t origin = ended ? line->body.size : typed_columns(&draft)[at] - 1;
        column += characters_from(text, counted);
        counted = text->size;
        if (ended || draft.bytes.data[at] != ' ')
            while (columns && placed <= origin) columns[placed++] = column;
        if (ended) break;
    }
    typed_free(&draft);
}

void spell_codes(const Spelling *spelling, romless_span codes, Buffer *text) {
    Typed draft = {0};
    for (size_t i = 0; i < codes.size; i++) {
        uint8_t c = codes.data[i];
        typed_add(&draft, c, i, !has_character(spelling, c) || c == '"' || c == '\\');
    }
    text->failed |= typed_failed(&draft);
    for (size_t at = 0; at < draft.bytes.size && !text->failed;)
        at += add_next(spelling, &draft, at, text);
    typed_free(&draft);
}

void spell_name(const Spelling *spelling, romless_span name, Buffer *text) {
    while (name.size && name.data[name.size - 1] == ' ') name.size--;
    spell_codes(spelling, name, text);
}
