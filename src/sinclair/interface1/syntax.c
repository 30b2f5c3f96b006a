/* The syntax of the extended statements. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/basic.h"
#include "sinclair/basic/text.h"
#include "sinclair/basic/variables.h"
#include "sinclair/interface1/statement.h"
#include "sinclair/system/channels.h"

/* ---- Operands. Each leaves CH_ADD on the character that follows. ---- */

static void require(Sinclair *zx, bool sense) {
    if (sense) return;
    if (zx_is_running(zx)) if1_raise(zx, IF1_NONSENSE);
    zx_raise(zx, ZX_REPORT_NONSENSE);
}

static bool take(Sinclair *zx, uint8_t c) {
    if (zx_get_char(zx) != c) return false;
    zx_next_char(zx);
    return true;
}

static bool take_separator(Sinclair *zx) {
    return take(zx, ';') || take(zx, ',');
}

static bool at_end(Sinclair *zx) {
    return zx_ends_statement(zx_get_char(zx));
}

static uint16_t number(Sinclair *zx) {
    zx_scan_number(zx);
    return zx_is_running(zx) ? zx_pop_word(zx) : 0;
}

static uint8_t stream(Sinclair *zx) {
    zx_scan_number(zx);
    uint8_t value = zx_is_running(zx) ? zx_pop_byte(zx) : 0;
    if (value >= ZX_STREAM_COUNT) if1_raise(zx, IF1_INVALID_STREAM);
    return value;
}

static uint8_t device(Sinclair *zx) {
    zx_scan_string(zx);
    if (!zx_is_running(zx)) return 0;
    ZxNumber text = zx_stack_pop(zx);
    uint8_t letter = zx_peek(zx, zx_entry_address(text));
    if (zx_entry_length(text) != 1 || !zx_is_letter(letter)) if1_raise(zx, IF1_INVALID_DEVICE);
    return letter & (uint8_t)~ZX_LOWER_CASE;
}

static void name(Sinclair *zx, If1Place *place) {
    zx_scan_string(zx);
    if (!zx_is_running(zx)) return;
    ZxNumber text = zx_stack_pop(zx);
    place->name_address = zx_entry_address(text);
    place->name_length = zx_entry_length(text);
    if (!place->name_length || place->name_length > IF1_NAME_SIZE) if1_raise(zx, IF1_INVALID_NAME);
    place->name = if1_name_at(zx, place->name_address, place->name_length);
}

/* A device, then perhaps a number, then perhaps a name. Returns whether the name is there. */
static bool channel(Sinclair *zx, If1Place *place) {
    place->device = device(zx);
    if (!take_separator(zx)) return false;
    place->number = number(zx);
    if (!take_separator(zx)) return false;
    name(zx, place);
    return true;
}

static void stream_or_channel(Sinclair *zx, If1Place *place) {
    if (take(zx, '#'))
        place->stream = stream(zx);
    else
        channel(zx, place);
}

/* ---- What is saved or loaded ---- */

static uint8_t array_name(Sinclair *zx) {
    uint8_t letter = zx_get_char(zx);
    require(zx, zx_is_letter(letter));
    zx_next_char(zx);
    uint8_t kind = take(zx, '$') ? ZX_KIND_STRING : ZX_KIND_ARRAY;
    require(zx, take(zx, '(') && take(zx, ')'));
    return kind | (letter & ZX_LETTER_BITS);
}

static void array(Sinclair *zx, uint8_t keyword, If1FileHeader *file) {
    if (keyword == ZX_TOKEN_MERGE && zx_is_running(zx)) if1_raise(zx, IF1_MERGE_ERROR);
    require(zx, keyword != ZX_TOKEN_MERGE);
    uint8_t key = array_name(zx);
    if (!zx_is_running(zx)) return;
    file->type = key & ZX_KIND_STRING ? IF1_CHARACTER_ARRAY : IF1_NUMBER_ARRAY;
    file->detail = (IF1_UNSET & ~UINT8_MAX) | ZX_LARGER_FORM | key;
    ZxLookup found = zx_look_up(zx, (ZxName){.key = key});
    if (!found.value && keyword == ZX_TOKEN_LOAD) return;
    if (!found.value) zx_raise(zx, ZX_REPORT_VARIABLE_NOT_FOUND);
    require(zx, keyword != ZX_TOKEN_SAVE || zx_peek(zx, found.start) & ZX_LARGER_FORM);
    file->length = zx_peek_word(zx, found.start + 1);
    file->start = found.start + ZX_BLOCK_HEADER_SIZE;
}

/* Only SAVE needs both the start and the length. */
static void code(Sinclair *zx, uint8_t keyword, If1FileHeader *file) {
    file->type = IF1_CODE;
    if (!at_end(zx)) file->start = number(zx);
    if (take_separator(zx))
        file->length = number(zx);
    else
        require(zx, keyword != ZX_TOKEN_SAVE);
}

static void program(Sinclair *zx, If1FileHeader *file) {
    if (take(zx, ZX_TOKEN_LINE)) file->line = number(zx);
    file->type = IF1_PROGRAM;
    file->start = zx_peek_word(zx, ZX_PROG);
    file->length = (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1 - file->start);
    file->detail = zx_peek_word(zx, ZX_VARS) - file->start;
}

/* ---- Statements, from after their keywords ---- */

static void transfer(Sinclair *zx, If1Statement *statement) {
    If1FileHeader *file = &statement->file;
    require(zx, take(zx, '*'));
    channel(zx, &statement->place);
    *file = (If1FileHeader){.detail = IF1_UNSET, .line = IF1_UNSET};
    if (take(zx, ZX_TOKEN_SCREEN))
        *file =
            (If1FileHeader){IF1_CODE, SPECTRUM_SCREEN_SIZE, SPECTRUM_SCREEN, IF1_UNSET, IF1_UNSET};
    else if (take(zx, ZX_TOKEN_CODE))
        code(zx, statement->keyword, file);
    else if (take(zx, ZX_TOKEN_DATA))
        array(zx, statement->keyword, file);
    else
        program(zx, file);
}

static void catalogue(Sinclair *zx, If1Statement *statement) {
    statement->place.stream = ZX_STREAM_SCREEN;
    if (take(zx, '#')) {
        statement->place.stream = stream(zx);
        require(zx, take_separator(zx));
    } else if (at_end(zx) && zx_is_running(zx)) {
        return;
    }
    statement->place.number = number(zx);
}

static void format(Sinclair *zx, If1Statement *statement) {
    channel(zx, &statement->place);
}

static void erase(Sinclair *zx, If1Statement *statement) {
    require(zx, channel(zx, &statement->place));
}

static void open_stream(Sinclair *zx, If1Statement *statement) {
    statement->place.stream = stream(zx);
    require(zx, take_separator(zx));
    channel(zx, &statement->place);
}

static void move(Sinclair *zx, If1Statement *statement) {
    stream_or_channel(zx, &statement->place);
    require(zx, take(zx, ZX_TOKEN_TO));
    stream_or_channel(zx, &statement->destination);
}

static void hash(Sinclair *zx, If1Statement *statement) {
    (void)statement;
    require(zx, take(zx, '#'));
}

typedef void Grammar(Sinclair *zx, If1Statement *statement);

static Grammar *grammar_of(uint8_t keyword) {
    switch (keyword) {
    case ZX_TOKEN_SAVE:
    case ZX_TOKEN_LOAD:
    case ZX_TOKEN_VERIFY:
    case ZX_TOKEN_MERGE: return transfer;
    case ZX_TOKEN_CAT: return catalogue;
    case ZX_TOKEN_FORMAT: return format;
    case ZX_TOKEN_ERASE: return erase;
    case ZX_TOKEN_OPEN: return open_stream;
    case ZX_TOKEN_MOVE: return move;
    case ZX_TOKEN_CLS:
    case ZX_TOKEN_CLEAR: return hash;
    default: return NULL;
    }
}

bool if1_extends(uint8_t keyword) {
    return grammar_of(keyword) != NULL;
}

void if1_read_statement(Sinclair *zx, If1Statement *statement) {
    const If1Place nowhere = {.stream = IF1_NO_STREAM, .number = IF1_NO_NUMBER};
    *statement =
        (If1Statement){.keyword = zx_get_char(zx), .place = nowhere, .destination = nowhere};
    Grammar *grammar = grammar_of(statement->keyword);
    zx_next_char(zx);
    if (grammar) grammar(zx, statement);
    require(zx, at_end(zx));
}
