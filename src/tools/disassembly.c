/* Machine code as source text. Two passes go through each segment in the same steps: the first
 * finds where instructions start and what they refer to, and the second writes. */
#include "core/error.h"
#include "level2/text/keywords.h"
#include "sinclair/system/reports.h"
#include "sinclair/sysvars.h"
#include "tools/segments.h"
#include "tools/symbols.h"
#include "z80/disassembler.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    RST_08 = 0xCF,
    RST_28 = 0xEF,
    COMMENT_COLUMN = 32,
    INDENT = 8,
    REMARK_SIZE = 48,
    SHORTEST_FILL = 16,
    MOST_CODE = 4 << 20,
    MOST_SEGMENTS = 16384
};

/* The Spectrum's calculator language. */
enum {
    JUMP_TRUE = 0x00,
    JUMP = 0x33,
    STACK_DATA = 0x34,
    COUNT_DOWN_JUMP = 0x35,
    END_CALC = 0x38,
    SERIES = 0x80,
    STACK_CONSTANT = 0xA0,
    OPERAND_MASK = 0x1F
};

typedef enum Mode { INSTRUCTIONS, AFTER_RST_08, CALCULATOR, CONSTANTS } Mode;

enum { STARTS = 1, REFERRED_TO = 2 };

typedef struct Disassembly {
    romless_family family;
    romless_optional entry;
    Buffer text;
    bool used[SYMBOLS_MAX];
    char suffix[sizeof "_18446744073709551615"]; /* keeps labels apart where segments overlap */
    uint8_t marks[ROMLESS_MEMORY_SIZE];

    romless_span code; /* the segment, and where the pass has come to */
    uint16_t origin;
    size_t at;
    Mode mode;
    unsigned constants; /* still to come */
} Disassembly;

/* One line: an instruction, or bytes with a remark. */
typedef struct Item {
    uint16_t address;
    const uint8_t *bytes;
    size_t size;
    bool is_instruction, is_fill;
    Z80Instruction instruction;
    char remark[REMARK_SIZE];
} Item;

/* ---- Stepping ---- */

/* Nothing runs over the entry point or the segment's end. */
static size_t room(const Disassembly *d) {
    size_t here = d->origin + d->at, left = d->code.size - d->at;
    return d->entry.given && d->entry.value > here ? MIN(left, d->entry.value - here) : left;
}

static void take_restart_operand(Disassembly *d, Item *item) {
    uint8_t byte = item->bytes[0], report = (uint8_t)(byte + 1);
    d->mode = INSTRUCTIONS;
    if (d->family == ROMLESS_MODEL1 && l2_keyword(byte))
        snprintf(item->remark, REMARK_SIZE, "expects %s", l2_keyword(byte));
    else if (d->family == ROMLESS_MODEL1 && byte >= ' ' && byte <= '~')
        snprintf(item->remark, REMARK_SIZE, "expects '%c'", byte);
    else if (d->family == ROMLESS_SPECTRUM && report < ZX_REPORT_COUNT)
        snprintf(item->remark, REMARK_SIZE, "report %c %s", zx_report_letter(report),
                 ZX_REPORT_TEXTS[report]);
    else if (d->family == ROMLESS_SPECTRUM)
        snprintf(item->remark, REMARK_SIZE, "hook code");
}

/* The first byte gives the number of mantissa bytes, and the exponent unless that follows. */
static void take_constant(Disassembly *d, Item *item) {
    item->size = 2 + (size_t)(item->bytes[0] >> 6) + !(item->bytes[0] & 0x3F);
    snprintf(item->remark, REMARK_SIZE, "  constant");
    if (!--d->constants) d->mode = CALCULATOR;
}

static void take_literal(Disassembly *d, Item *item) {
    static const char *const GROUPS[] = {"series", "stack-constant", "store-memory", "get-memory"};
    uint8_t code = item->bytes[0];
    const char *name = calculator_operation(code);
    if (code >= SERIES) {
        snprintf(item->remark, REMARK_SIZE, "%s-%d",
                 GROUPS[(code - SERIES) / (STACK_CONSTANT - SERIES)], code & OPERAND_MASK);
    } else if ((code == JUMP_TRUE || code == JUMP || code == COUNT_DOWN_JUMP) && room(d) > 1) {
        item->size = 2;
        snprintf(item->remark, REMARK_SIZE, "%s $%04X", name,
                 (uint16_t)(item->address + 1 + (int8_t)item->bytes[1]));
    } else if (name) {
        snprintf(item->remark, REMARK_SIZE, "%s", name);
    }
    d->constants = code == STACK_DATA                        ? 1
                   : code >= SERIES && code < STACK_CONSTANT ? code & OPERAND_MASK
                                                             : 0;
    if (d->constants) d->mode = CONSTANTS;
    if (code == END_CALC || (code < SERIES && !name)) d->mode = INSTRUCTIONS;
}

static size_t fill_size(const Disassembly *d, const Item *item) {
    size_t size = 1;
    while (size < room(d) && item->bytes[size] == item->bytes[0]) size++;
    return (item->bytes[0] == 0 || item->bytes[0] == UINT8_MAX) && size >= SHORTEST_FILL ? size : 0;
}

static void take_instruction(Disassembly *d, Item *item) {
    uint8_t bytes[Z80_INSTRUCTION_MAX] = {0};
    memcpy(bytes, item->bytes, MIN(room(d), sizeof bytes));
    item->instruction = z80_disassemble(bytes, item->address);
    item->is_fill = (bytes[0] == 0 || bytes[0] == UINT8_MAX) && fill_size(d, item);
    item->size = item->is_fill ? fill_size(d, item) : item->instruction.size;
    item->is_instruction = !item->is_fill && item->size <= room(d);
    if (bytes[0] == RST_08) d->mode = AFTER_RST_08;
    if (bytes[0] == RST_28 && d->family == ROMLESS_SPECTRUM) d->mode = CALCULATOR;
}

static bool next_item(Disassembly *d, Item *item) {
    if (d->at == d->code.size) return false;
    *item =
        (Item){.address = (uint16_t)(d->origin + d->at), .bytes = d->code.data + d->at, .size = 1};
    if (!d->at || (d->entry.given && d->entry.value == item->address)) d->mode = INSTRUCTIONS;
    switch (d->mode) {
    case INSTRUCTIONS: take_instruction(d, item); break;
    case AFTER_RST_08: take_restart_operand(d, item); break;
    case CALCULATOR: take_literal(d, item); break;
    case CONSTANTS: take_constant(d, item); break;
    }
    item->size = MIN(item->size, room(d));
    d->at += item->size;
    return true;
}

/* ---- Names ---- */

static void mark_segment(Disassembly *d) {
    Item item;
    for (d->at = 0; next_item(d, &item);) {
        d->marks[item.address] |= STARTS;
        if (item.is_instruction && item.instruction.operand)
            d->marks[item.instruction.word] |= REFERRED_TO;
    }
    if (d->entry.given) d->marks[d->entry.value] |= REFERRED_TO;
}

static bool has_label(const Disassembly *d, uint16_t address) {
    return d->marks[address] == (STARTS | REFERRED_TO);
}

/* A constant that happens to equal a routine's address is most likely just a constant. */
static const Symbol *symbol_for(const Disassembly *d, const Z80Instruction *instruction) {
    const Symbol *symbol = symbol_at(d->family, instruction->word);
    if (!symbol || (!symbol->size && instruction->operand != Z80_TARGET)) return NULL;
    return symbol;
}

static void add_symbol(Buffer *text, const Symbol *symbol, uint16_t address) {
    buffer_add_text(text, symbol->name);
    if (address != symbol->address) buffer_printf(text, "+%d", address - symbol->address);
}

static void add_word(Disassembly *d, const Z80Instruction *instruction) {
    const Symbol *symbol = symbol_for(d, instruction);
    bool small_constant = instruction->operand == Z80_WORD && instruction->word <= UINT8_MAX;
    if (has_label(d, instruction->word) && !small_constant) {
        buffer_printf(&d->text, "L%04X%s", instruction->word, d->suffix);
    } else if (symbol) {
        d->used[symbol - symbols_of(d->family)] = true;
        add_symbol(&d->text, symbol, instruction->word);
    } else {
        buffer_printf(&d->text, "$%04X", instruction->word);
    }
}

/* ---- Writing ---- */

static void add_instruction(Disassembly *d, const Z80Instruction *instruction) {
    buffer_add_text(&d->text, instruction->before);
    if (instruction->operand) add_word(d, instruction);
    buffer_add_text(&d->text, instruction->after);
}

/* What a restart calls, or which system variable the Spectrum's IY reaches. */
static void add_hint(Disassembly *d, const Item *item) {
    enum { RESTART_MASK = 0xC7 };
    bool restart = (item->bytes[0] & RESTART_MASK) == RESTART_MASK;
    if (!restart && !(item->instruction.uses_iy && d->family == ROMLESS_SPECTRUM)) return;
    uint16_t address = (uint16_t)(restart ? item->bytes[0] & ~RESTART_MASK
                                          : ZX_ERR_NR + item->instruction.displacement);
    const Symbol *symbol = symbol_at(d->family, address);
    if (!symbol) return;
    buffer_add_text(&d->text, "  ");
    add_symbol(&d->text, symbol, address);
}

static void add_statement(Disassembly *d, const Item *item) {
    if (item->is_fill)
        buffer_printf(&d->text, "DEFS %zu,$%02X", item->size, item->bytes[0]);
    else if (item->is_instruction && !item->instruction.irregular)
        add_instruction(d, &item->instruction);
    else
        for (size_t i = 0; i < item->size; i++)
            buffer_printf(&d->text, i ? ",$%02X" : "DEFB $%02X", item->bytes[i]);
}

static void add_comment(Disassembly *d, const Item *item) {
    Buffer *text = &d->text;
    buffer_printf(text, "; %04X", item->address);
    if (item->remark[0]) buffer_printf(text, "  %s", item->remark);
    if (!item->is_instruction) return;
    buffer_add_byte(text, ' ');
    if (item->instruction.irregular) {
        buffer_add_byte(text, ' ');
        add_instruction(d, &item->instruction);
        return;
    }
    for (size_t i = 0; i < item->size; i++) buffer_printf(text, " %02X", item->bytes[i]);
    add_hint(d, item);
}

static void write_segment(Disassembly *d) {
    Buffer *text = &d->text;
    Item item;
    buffer_printf(text, "%*sORG $%04X\n", INDENT, "", d->origin);
    for (d->at = 0; next_item(d, &item);) {
        if (has_label(d, item.address)) buffer_printf(text, "L%04X%s:\n", item.address, d->suffix);
        size_t start = text->size;
        buffer_printf(text, "%*s", INDENT, "");
        add_statement(d, &item);
        buffer_printf(text, "%*s",
                      (int)(COMMENT_COLUMN - MIN(text->size - start, COMMENT_COLUMN - 1)), "");
        add_comment(d, &item);
        buffer_add_text(
            text, item.is_instruction && item.instruction.ends_flow && d->at < d->code.size ? "\n\n"
                                                                                            : "\n");
    }
}

/* ---- A file ---- */

static bool select_segment(Disassembly *d, const Image *image, size_t index,
                           const romless_disassembly_options *options) {
    const Segment *segment = image_segment(image, index);
    size_t first =
        options->from.given ? MAX(segment->address, options->from.value) : segment->address;
    size_t end = MIN(segment->address + segment->size,
                     options->to.given ? options->to.value + 1U : SIZE_MAX);
    if (first >= end) return false;
    d->origin = (uint16_t)first;
    d->code =
        (romless_span){image_bytes(image, segment).data + first - segment->address, end - first};
    return true;
}

/* Segments share their labels up to one that loads over another. Returns the index of that. */
static size_t mark_group(Disassembly *d, const Image *image, size_t first,
                         const romless_disassembly_options *options) {
    bool loaded[ROMLESS_MEMORY_SIZE] = {0};
    memset(d->marks, 0, sizeof d->marks);
    size_t index = first;
    for (; index < image_count(image); index++) {
        if (!select_segment(d, image, index, options)) continue;
        if (memchr(loaded + d->origin, true, d->code.size)) break;
        memset(loaded + d->origin, true, d->code.size);
        mark_segment(d);
    }
    return index;
}

static void write_segments(Disassembly *d, const Image *image,
                           const romless_disassembly_options *options) {
    for (size_t index = 0, group = 1; index < image_count(image); group++) {
        if (group > 1) snprintf(d->suffix, sizeof d->suffix, "_%zu", group);
        for (size_t end = mark_group(d, image, index, options); index < end; index++) {
            if (!select_segment(d, image, index, options)) continue;
            if (d->text.size) buffer_add_byte(&d->text, '\n');
            size_t block = image_segment(image, index)->block;
            if (block) buffer_printf(&d->text, "; block %zu\n", block);
            write_segment(d);
        }
    }
}

static bool finish(const Disassembly *d, romless_bytes *text, romless_error *error) {
    if (!d->text.size && !d->text.failed)
        return error_set(error, "there is no code between those addresses");
    Buffer whole = {.failed = d->text.failed};
    if (d->entry.given) buffer_printf(&whole, "; starts at $%04X\n", d->entry.value);
    const Symbol *symbols = symbols_of(d->family);
    for (size_t i = 0; symbols[i].name; i++)
        if (d->used[i])
            buffer_printf(&whole, "%-15s EQU $%04X\n", symbols[i].name, symbols[i].address);
    if (whole.size) buffer_add_byte(&whole, '\n');
    buffer_add(&whole, d->text.data, d->text.size);
    return buffer_release(&whole, text, error);
}

static bool disassemble_image(romless_family family, const Image *image,
                              const romless_disassembly_options *options, romless_bytes *text,
                              romless_error *error) {
    if (image->bytes.size > MOST_CODE || image_count(image) > MOST_SEGMENTS)
        return error_set(error,
                         "there is more code than %d MB or %d pieces; --block chooses a part",
                         MOST_CODE >> 20, MOST_SEGMENTS);
    Disassembly *d = calloc(1, sizeof *d);
    if (!d) return error_out_of_memory(error);
    d->family = family;
    d->entry = image->entry;
    write_segments(d, image, options);
    bool done = finish(d, text, error);
    buffer_free(&d->text);
    free(d);
    return done;
}

bool romless_disassemble(const romless_file *file, const romless_disassembly_options *options,
                         romless_bytes *text, romless_error *error) {
    romless_disassembly_options chosen = options ? *options : (romless_disassembly_options){0};
    Image image = {0};
    bool done = find_code(file, chosen.block, chosen.origin, &image, error) &&
                disassemble_image(file->family, &image, &chosen, text, error);
    image_free(&image);
    return done;
}

size_t romless_instruction_text(const uint8_t bytes[ROMLESS_INSTRUCTION_MAX], uint16_t address,
                                char text[ROMLESS_INSTRUCTION_TEXT_SIZE]) {
    Z80Instruction instruction = z80_disassemble(bytes, address);
    char word[sizeof "$FFFF"] = "";
    if (instruction.operand) snprintf(word, sizeof word, "$%04X", instruction.word);
    snprintf(text, ROMLESS_INSTRUCTION_TEXT_SIZE, "%.20s%s%.5s", instruction.before, word,
             instruction.after);
    return instruction.size;
}
