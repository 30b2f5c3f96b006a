/* M1S: the state of a machine of the Model I family. docs/ht1080z.md gives the layout. */
#include "core/error.h"
#include "formats/model1/model1_files.h"
#include "model1/model1.h"

#include <string.h>

static const char MAGIC[] = "M1S\x1A";

enum { MAGIC_SIZE = sizeof MAGIC - 1, VERSION = 1, NAME_SIZE = 16, HEADER_SIZE = 80 };
enum { FLAG_IFF1 = 1, FLAG_IFF2 = 2, FLAG_HALTED = 4, LAST_INTERRUPT_MODE = 2 };

/* Everything in the header is a byte or a run of bytes, so there is no padding. */
typedef struct Header {
    uint8_t magic[MAGIC_SIZE], version, ram_kb;
    char machine[NAME_SIZE];
    uint8_t pairs[13][2];
    uint8_t i, r, im, flags;
    uint8_t cassette_port, recorder;
    uint8_t ay_selected, ay_registers[AY_REGISTERS];
    uint8_t reserved[9];
} Header;

_Static_assert(sizeof(Header) == HEADER_SIZE, "the header is written as it lies in memory");

static uint16_t *pair_at(Z80 *cpu, size_t index) {
    uint16_t *const pairs[] = {&cpu->af,     &cpu->bc,     &cpu->de,     &cpu->hl, &cpu->af_alt,
                               &cpu->bc_alt, &cpu->de_alt, &cpu->hl_alt, &cpu->ix, &cpu->iy,
                               &cpu->sp,     &cpu->pc,     &cpu->memptr};
    return pairs[index];
}

static size_t memory_size(unsigned ram_kb) {
    return MODEL1_VIDEO_SIZE + (size_t)ram_kb * 1024;
}

bool m1s_recognise(romless_span file) {
    return file.size >= MAGIC_SIZE && memcmp(file.data, MAGIC, MAGIC_SIZE) == 0;
}

static Z80 read_cpu(const Header *header) {
    Z80 cpu = {.i = header->i,
               .r = header->r,
               .im = MIN(header->im, LAST_INTERRUPT_MODE),
               .iff1 = header->flags & FLAG_IFF1,
               .iff2 = header->flags & FLAG_IFF2,
               .halted = header->flags & FLAG_HALTED};
    for (size_t i = 0; i < COUNT_OF(header->pairs); i++)
        *pair_at(&cpu, i) = (uint16_t)(header->pairs[i][0] | header->pairs[i][1] << 8);
    return cpu;
}

static bool check_header(Header *header, size_t file_size, romless_error *error) {
    if (header->version != VERSION)
        return error_set(error, "the snapshot is of version %u, and only version %d is known",
                         header->version, VERSION);
    header->machine[NAME_SIZE - 1] = '\0';
    if (strcmp(model1_variant_named(header->machine)->model.name, header->machine) != 0)
        return error_set(error, "the snapshot is of an unknown machine, \"%s\"", header->machine);
    if (!model1_is_ram_size(header->ram_kb))
        return error_set(error, "the snapshot claims %uK of RAM", header->ram_kb);
    size_t whole = HEADER_SIZE + memory_size(header->ram_kb);
    return file_size >= whole ||
           error_set(error, "the snapshot is cut short at byte %zu of %zu", file_size, whole);
}

bool m1s_read(romless_span file, Model1Snapshot *snapshot, romless_error *error) {
    Header header;
    if (!m1s_recognise(file)) return error_set(error, "this is not an M1S snapshot");
    if (file.size < HEADER_SIZE) return error_set(error, "the snapshot is cut short in its header");
    memcpy(&header, file.data, HEADER_SIZE);
    if (!check_header(&header, file.size, error)) return false;
    *snapshot = (Model1Snapshot){.variant = model1_variant_named(header.machine),
                                 .ram_kb = header.ram_kb,
                                 .cpu = read_cpu(&header),
                                 .cassette_port = header.cassette_port,
                                 .recorder = header.recorder % CASSETTE_DECKS,
                                 .ay_selected = header.ay_selected,
                                 .memory = {file.data + HEADER_SIZE, memory_size(header.ram_kb)}};
    memcpy(snapshot->ay_registers, header.ay_registers, AY_REGISTERS);
    return true;
}

void m1s_write(Buffer *file, const Model1Snapshot *snapshot) {
    Z80 cpu = snapshot->cpu;
    Header header = {
        .version = VERSION,
        .ram_kb = (uint8_t)snapshot->ram_kb,
        .i = cpu.i,
        .r = cpu.r,
        .im = cpu.im,
        .flags = (uint8_t)(cpu.iff1 * FLAG_IFF1 | cpu.iff2 * FLAG_IFF2 | cpu.halted * FLAG_HALTED),
        .cassette_port = snapshot->cassette_port,
        .recorder = snapshot->recorder,
        .ay_selected = snapshot->ay_selected};
    memcpy(header.magic, MAGIC, MAGIC_SIZE);
    strncpy(header.machine, snapshot->variant->model.name, NAME_SIZE - 1);
    for (size_t i = 0; i < COUNT_OF(header.pairs); i++) {
        header.pairs[i][0] = (uint8_t)*pair_at(&cpu, i);
        header.pairs[i][1] = (uint8_t)(*pair_at(&cpu, i) >> 8);
    }
    memcpy(header.ay_registers, snapshot->ay_registers, AY_REGISTERS);
    buffer_add(file, &header, HEADER_SIZE);
    buffer_add(file, snapshot->memory.data, snapshot->memory.size);
}
