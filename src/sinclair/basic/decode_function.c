/* DEF FN and FN. A definition has room for each argument's five bytes after the parameter's name,
 * so a call that is nested in another's arguments can overwrite them. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/decoder.h"

enum { DEPTH_ARGUMENT = 8, DEPTH_CHECKED_ARGUMENT = 4, DEPTH_BODY = 4 };

/* ---- Checking syntax ---- */

/* Reads a letter and a dollar sign, if there is one. Returns the address of the last of them. */
static uint16_t short_name(ZxDecoder *d) {
    require(d, zx_is_letter(this_char(d)));
    uint16_t last = d->at;
    d->numeric = next_char(d) != '$';
    if (d->numeric) return last;
    last = d->at;
    next_char(d);
    return last;
}

static void check_parameter(ZxDecoder *d) {
    uint16_t last = short_name(d);
    zx_insert_hidden(d, last, 0);
    zx_poke(d->zx, (uint16_t)(last + 1), ZX_NUMBER_MARK);
}

static void check_argument(ZxDecoder *d) {
    zx_decode_expression(d, DEPTH_CHECKED_ARGUMENT);
}

/* Reads a name and a list in brackets, and returns whether the function is numeric. */
static bool check_heading(ZxDecoder *d, void (*check_item)(ZxDecoder *d)) {
    short_name(d);
    bool numeric = d->numeric;
    if (expect(d, '(') != ')') {
        check_item(d);
        while (this_char(d) == ',') {
            next_char(d);
            check_item(d);
        }
    }
    expect(d, ')');
    return numeric;
}

void zx_check_function_definition(ZxDecoder *d) {
    bool numeric = check_heading(d, check_parameter);
    expect(d, '=');
    zx_decode_expression(d, DEPTH_TYPED);
    require(d, d->numeric == numeric);
}

/* ---- Reading a definition ---- */

static uint8_t definition_byte(ZxDecoder *d, uint16_t address) {
    zx_mark(d->zx->basic.cache, address, ZX_MARK_SHARED);
    return zx_peek(d->zx, address);
}

/* FN-SKPOVR (28AB): the next address that holds neither a space nor a control code. */
static uint16_t after(ZxDecoder *d, uint16_t address) {
    for (uint32_t steps = 0; definition_byte(d, ++address) <= ' '; steps++)
        zx_limit_walk(d->zx, steps);
    return address;
}

typedef struct {
    bool numeric;
    uint16_t value;
    uint16_t end; /* the comma or bracket that follows */
} Parameter;

static Parameter parameter_at(ZxDecoder *d, uint16_t letter) {
    bool numeric = definition_byte(d, (uint16_t)(letter + 1)) == ZX_NUMBER_MARK;
    uint16_t value = (uint16_t)((numeric ? letter : after(d, letter)) + 2);
    return (Parameter){numeric, value, after(d, (uint16_t)(value + ZX_NUMBER_SIZE - 1))};
}

uint16_t zx_find_parameter(ZxDecoder *d, ZxReference reference) {
    uint16_t letter = d->source->parameters;
    if (LIKELY(letter == 0) || !(reference.name.key & ZX_KIND_STRING)) return 0;
    if (definition_byte(d, letter) == ')') return 0;
    for (uint32_t steps = 0;; steps++) {
        zx_limit_walk(d->zx, steps);
        Parameter parameter = parameter_at(d, letter);
        uint8_t key = definition_byte(d, letter) | ZX_KIND_NUMBER;
        if (!parameter.numeric) key &= (uint8_t)~ZX_LOWER_CASE;
        spend(d, key == reference.name.key ? COST_PARAMETER_FOUND : COST_PARAMETER_PASSED);
        if (key == reference.name.key) return parameter.value;
        if (zx_peek(d->zx, parameter.end) == ')') return 0;
        letter = after(d, parameter.end);
    }
}

/* Leaves the search at the opening bracket of the definition. `sign` is what follows the letter. */
static ZxSearch find_definition(ZxDecoder *d, uint8_t letter, uint8_t sign) {
    ZxSearch search = {.at = (uint16_t)(zx_peek_word(d->zx, ZX_PROG) - 1)};
    for (uint32_t steps = 0;; steps++) {
        zx_limit_walk(d->zx, steps);
        search.count = 0;
        zx_look_through_program(d->zx, &search, ZX_TOKEN_DEF_FN);
        if (!search.found) zx_fail(d, ZX_REPORT_FN_WITHOUT_DEF);
        spend(d, COST_FN_CANDIDATE);
        uint16_t name = after(d, search.at), next = after(d, name);
        if ((zx_peek(d->zx, name) | ZX_LOWER_CASE) == (letter | ZX_LOWER_CASE) &&
            zx_peek(d->zx, next) == sign) {
            search.at = sign == '$' ? after(d, next) : next;
            return search;
        }
        search.at--;
        search.count = 2;
        zx_each_statement(d->zx, &search, 0);
    }
}

/* ---- Calling ---- */

static void require_match(ZxDecoder *d, bool matches) {
    if (!matches) zx_fail(d, ZX_REPORT_PARAMETER_ERROR);
}

/* Returns the address of the definition's closing bracket. */
static uint16_t arguments(ZxDecoder *d, uint16_t letter) {
    for (;;) {
        Parameter parameter = parameter_at(d, letter);
        zx_decode_expression(d, DEPTH_ARGUMENT);
        spend(d, COST_FN_ARGUMENT);
        require_match(d, d->numeric == parameter.numeric);
        require(d, zx_in_program(d->zx->basic.cache, parameter.value) &&
                       zx_in_program(d->zx->basic.cache, parameter.end));
        zx_emit(d, OP_ARGUMENT, 0)->words[0] = parameter.value;
        if (zx_peek(d->zx, parameter.end) == ')') return parameter.end;
        require_match(d, get_char(d) == ',');
        next_char(d);
        letter = after(d, parameter.end);
    }
}

static uint16_t next_in_definition(ZxDecoder *d, uint16_t address) {
    spend(d, COST_NEXT_CHAR);
    return zx_skip_blanks(d->zx, (uint16_t)(address + 1));
}

void zx_decode_function_call(ZxDecoder *d) {
    uint8_t letter = next_char(d);
    if (!d->running) {
        d->numeric = check_heading(d, check_argument);
        return;
    }
    uint8_t sign = next_char(d);
    if (sign == '$') next_char(d);
    next_char(d);
    zx_defer_time(d);
    ZxSearch definition = find_definition(d, letter, sign);
    uint16_t parameters = after(d, definition.at);
    uint16_t bracket = zx_peek(d->zx, parameters) == ')' ? parameters : arguments(d, parameters);
    require_match(d, get_char(d) == ')');

    spend(d, COST_FN_CALL);
    uint16_t equals = next_in_definition(d, bracket);
    definition_byte(d, equals);
    ZxOp *op = zx_emit_action(d, zx_act_function, 1, DEPTH_BODY);
    op->words[0] = parameters;
    op->words[1] = next_in_definition(d, equals);
    op->words[2] = definition.line;
    d->numeric = sign != '$';
    zx_defer_time(d);
    spend(d, COST_FN_RETURN);
    next_char(d);
}
