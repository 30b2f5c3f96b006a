/* An opcode's bits are xxyyyzzz. Each form below is a pattern in which capitals stand for
 * themselves and these small letters for operands:
 *
 *   y z  the register in that field      p q  the pair in yy_, with SP or with AF
 *   h    HL, IX or IY                    c k  the condition in yyy, or in _yy
 *   n    a byte    w  a word    a  an address    j  a jump's target    e  a relative one
 *   o    the arithmetic operation in yyy      b  yyy as a digit      t  yyy as a restart
 */
#include "z80/disassembler.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    PREFIX_BITS = 0xCB,
    PREFIX_IX = 0xDD,
    PREFIX_EXTENDED = 0xED,
    PREFIX_IY = 0xFD,
    FIELD_H = 4,
    FIELD_L = 5,
    FIELD_MEMORY = 6,
    PAIR_HL = 2
};

typedef struct Form {
    uint8_t mask, bits;
    const char *pattern; /* a leading ! marks it as irregular, a leading . as ending the flow */
} Form;

/* The first form that fits counts. */
// clang-format off
static const Form PLAIN[] = {
    {0xFF, 0x00, "NOP"}, {0xFF, 0x08, "EX AF,AF'"}, {0xFF, 0x10, "DJNZ e"}, {0xFF, 0x18, ".JR e"},
    {0xE7, 0x20, "JR k,e"}, {0xCF, 0x01, "LD p,w"}, {0xCF, 0x09, "ADD h,p"},
    {0xFF, 0x22, "LD (a),h"}, {0xFF, 0x2A, "LD h,(a)"}, {0xFF, 0x32, "LD (a),A"},
    {0xFF, 0x3A, "LD A,(a)"}, {0xCF, 0x02, "LD (p),A"}, {0xCF, 0x0A, "LD A,(p)"},
    {0xCF, 0x03, "INC p"}, {0xCF, 0x0B, "DEC p"}, {0xC7, 0x04, "INC y"}, {0xC7, 0x05, "DEC y"},
    {0xC7, 0x06, "LD y,n"}, {0xFF, 0x07, "RLCA"}, {0xFF, 0x0F, "RRCA"}, {0xFF, 0x17, "RLA"},
    {0xFF, 0x1F, "RRA"}, {0xFF, 0x27, "DAA"}, {0xFF, 0x2F, "CPL"}, {0xFF, 0x37, "SCF"},
    {0xFF, 0x3F, "CCF"}, {0xFF, 0x76, "HALT"}, {0xC0, 0x40, "LD y,z"}, {0xC0, 0x80, "oz"},
    {0xC7, 0xC0, "RET c"}, {0xCF, 0xC1, "POP q"}, {0xFF, 0xC9, ".RET"}, {0xFF, 0xD9, "EXX"},
    {0xFF, 0xE9, ".JP (h)"}, {0xFF, 0xF9, "LD SP,h"}, {0xC7, 0xC2, "JP c,j"}, {0xFF, 0xC3, ".JP j"},
    {0xFF, 0xD3, "OUT (n),A"}, {0xFF, 0xDB, "IN A,(n)"}, {0xFF, 0xE3, "EX (SP),h"},
    {0xFF, 0xEB, "EX DE,HL"}, {0xFF, 0xF3, "DI"}, {0xFF, 0xFB, "EI"}, {0xC7, 0xC4, "CALL c,j"},
    {0xCF, 0xC5, "PUSH q"}, {0xFF, 0xCD, "CALL j"}, {0xC7, 0xC6, "on"}, {0xC7, 0xC7, "RST t"},
    {0x00, 0x00, "!NOP"}, /* a prefix after a prefix */
};

static const Form BITS[] = {
    {0xF8, 0x00, "RLC z"}, {0xF8, 0x08, "RRC z"}, {0xF8, 0x10, "RL z"}, {0xF8, 0x18, "RR z"},
    {0xF8, 0x20, "SLA z"}, {0xF8, 0x28, "SRA z"}, {0xF8, 0x30, "SLL z"}, {0xF8, 0x38, "SRL z"},
    {0xC0, 0x40, "BIT b,z"}, {0xC0, 0x80, "RES b,z"}, {0xC0, 0xC0, "SET b,z"},
};

static const Form EXTENDED[] = {
    {0xFF, 0x70, "!IN F,(C)"}, {0xFF, 0x71, "!OUT (C),0"}, {0xC7, 0x40, "IN y,(C)"},
    {0xC7, 0x41, "OUT (C),y"}, {0xCF, 0x42, "SBC HL,p"}, {0xCF, 0x4A, "ADC HL,p"},
    {0xFF, 0x63, "!LD (a),HL"}, {0xFF, 0x6B, "!LD HL,(a)"}, {0xCF, 0x43, "LD (a),p"},
    {0xCF, 0x4B, "LD p,(a)"}, {0xFF, 0x44, "NEG"}, {0xC7, 0x44, "!NEG"}, {0xFF, 0x45, ".RETN"},
    {0xFF, 0x4D, ".RETI"}, {0xC7, 0x45, "!.RETN"}, {0xFF, 0x46, "IM 0"}, {0xFF, 0x56, "IM 1"},
    {0xFF, 0x5E, "IM 2"}, {0xFF, 0x76, "!IM 1"}, {0xFF, 0x7E, "!IM 2"}, {0xC7, 0x46, "!IM 0"},
    {0xFF, 0x47, "LD I,A"}, {0xFF, 0x4F, "LD R,A"}, {0xFF, 0x57, "LD A,I"}, {0xFF, 0x5F, "LD A,R"},
    {0xFF, 0x67, "RRD"}, {0xFF, 0x6F, "RLD"},
    {0xFF, 0xA0, "LDI"}, {0xFF, 0xA1, "CPI"}, {0xFF, 0xA2, "INI"}, {0xFF, 0xA3, "OUTI"},
    {0xFF, 0xA8, "LDD"}, {0xFF, 0xA9, "CPD"}, {0xFF, 0xAA, "IND"}, {0xFF, 0xAB, "OUTD"},
    {0xFF, 0xB0, "LDIR"}, {0xFF, 0xB1, "CPIR"}, {0xFF, 0xB2, "INIR"}, {0xFF, 0xB3, "OTIR"},
    {0xFF, 0xB8, "LDDR"}, {0xFF, 0xB9, "CPDR"}, {0xFF, 0xBA, "INDR"}, {0xFF, 0xBB, "OTDR"},
    {0x00, 0x00, "!NOP"},
};
// clang-format on

static const char REGISTERS[] = "BCDEHL-A";
static const char *const PAIRS[] = {"BC", "DE", "HL", "SP"};
static const char *const CONDITIONS[] = {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
static const char *const OPERATIONS[] = {"ADD A,", "ADC A,", "SUB ", "SBC A,",
                                         "AND ",   "XOR ",   "OR ",  "CP "};

typedef struct Decoder {
    const uint8_t *bytes;
    uint16_t address;
    Z80Instruction *instruction;
    const char *index; /* "IX", "IY" or NULL */
    bool used_index;
    bool has_memory; /* then H and L stay themselves */
    bool has_displacement;
    unsigned y, z;
} Decoder;

static uint8_t take_byte(Decoder *d) {
    return d->bytes[d->instruction->size++];
}

__attribute__((format(printf, 2, 3))) static void print(Decoder *d, const char *format, ...) {
    char *text = d->instruction->operand ? d->instruction->after : d->instruction->before;
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, Z80_TEXT_SIZE - length, format, arguments);
    va_end(arguments);
}

static void print_hl(Decoder *d) {
    d->used_index = true;
    print(d, "%s", d->index ? d->index : "HL");
}

static void print_memory(Decoder *d) {
    print(d, "(");
    print_hl(d);
    if (d->index) {
        if (!d->has_displacement) d->instruction->displacement = (int8_t)take_byte(d);
        d->instruction->uses_iy = d->index[1] == 'Y';
        print(d, "%+d", d->instruction->displacement);
    }
    print(d, ")");
}

static void print_register(Decoder *d, unsigned field) {
    if (field == FIELD_MEMORY) {
        print_memory(d);
        return;
    }
    if (d->index && !d->has_memory && (field == FIELD_H || field == FIELD_L)) print_hl(d);
    print(d, "%c", REGISTERS[field]);
}

static void print_pair(Decoder *d, const char *last) {
    if (d->y / 2 == PAIR_HL)
        print_hl(d);
    else
        print(d, "%s", d->y / 2 > PAIR_HL ? last : PAIRS[d->y / 2]);
}

static void take_word(Decoder *d, Z80Operand operand) {
    uint8_t low = take_byte(d);
    d->instruction->word = (uint16_t)(low | take_byte(d) << 8);
    d->instruction->operand = operand;
}

static void take_relative_target(Decoder *d) {
    int8_t distance = (int8_t)take_byte(d);
    long target = d->address + (long)d->instruction->size + distance;
    d->instruction->word = (uint16_t)target;
    d->instruction->operand = Z80_TARGET;
    d->instruction->irregular |= target < 0 || target > UINT16_MAX;
}

static void expand(Decoder *d, char letter) {
    switch (letter) {
    case '!': d->instruction->irregular = true; break;
    case '.': d->instruction->ends_flow = true; break;
    case 'y': print_register(d, d->y); break;
    case 'z': print_register(d, d->z); break;
    case 'p': print_pair(d, "SP"); break;
    case 'q': print_pair(d, "AF"); break;
    case 'h': print_hl(d); break;
    case 'c': print(d, "%s", CONDITIONS[d->y]); break;
    case 'k': print(d, "%s", CONDITIONS[d->y % 4]); break;
    case 'n': print(d, "$%02X", take_byte(d)); break;
    case 'w': take_word(d, Z80_WORD); break;
    case 'a': take_word(d, Z80_ADDRESS); break;
    case 'j': take_word(d, Z80_TARGET); break;
    case 'e': take_relative_target(d); break;
    case 'o': print(d, "%s", OPERATIONS[d->y]); break;
    case 'b': print(d, "%u", d->y); break;
    case 't': print(d, "$%02X", d->y * 8); break;
    default: print(d, "%c", letter);
    }
}

static void decode(Decoder *d, const Form *form, uint8_t opcode) {
    while ((opcode & form->mask) != form->bits) form++;
    d->y = opcode >> 3 & 7;
    d->z = opcode & 7;
    d->has_memory = (d->y == FIELD_MEMORY && strchr(form->pattern, 'y')) ||
                    (d->z == FIELD_MEMORY && strchr(form->pattern, 'z'));
    for (const char *letter = form->pattern; *letter; letter++) expand(d, *letter);
}

/* The displacement comes before the opcode. All work on memory, and most also copy the result. */
static void decode_indexed_bits(Decoder *d) {
    enum { KIND_MASK = 0xC0, KIND_BIT = 0x40 };
    d->instruction->displacement = (int8_t)take_byte(d);
    d->has_displacement = true;
    uint8_t opcode = take_byte(d);
    unsigned copy = opcode & 7;
    decode(d, BITS, (uint8_t)(opcode - copy + FIELD_MEMORY));
    if (copy == FIELD_MEMORY) return;
    d->instruction->irregular = true;
    if ((opcode & KIND_MASK) != KIND_BIT) print(d, ",%c", REGISTERS[copy]);
}

Z80Instruction z80_disassemble(const uint8_t bytes[Z80_INSTRUCTION_MAX], uint16_t address) {
    Z80Instruction instruction = {0};
    Decoder d = {.bytes = bytes, .address = address, .instruction = &instruction};
    uint8_t opcode = take_byte(&d);
    if (opcode == PREFIX_IX || opcode == PREFIX_IY) {
        d.index = opcode == PREFIX_IX ? "IX" : "IY";
        opcode = take_byte(&d);
    }
    if (opcode == PREFIX_BITS && d.index)
        decode_indexed_bits(&d);
    else if (opcode == PREFIX_BITS)
        decode(&d, BITS, take_byte(&d));
    else if (opcode == PREFIX_EXTENDED && !d.index)
        decode(&d, EXTENDED, take_byte(&d));
    else
        decode(&d, PLAIN, opcode);
    /* A prefix that changes nothing is an instruction of its own. */
    if (d.index && !d.used_index)
        return (Z80Instruction){.size = 1, .before = "NOP", .irregular = true};
    return instruction;
}
