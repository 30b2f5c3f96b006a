/* SET, RESET and POINT: 128 x 48 blocks, two across and three down in each cell. */
#include "level2/system/devices.h"

enum { BLOCKS_ACROSS = 2, BLOCKS_DOWN = 3 };

/* T-states. The original divides by subtraction, and makes its mask by shifting. */
enum { LOCATE = 231, PER_ROW = 21, PER_BIT = 17, OVER_TEXT = 7, SET = 47, RESET = 54, POINT = 137 };

typedef struct Block {
    uint8_t *cell;
    uint8_t others; /* what the cell shows; nothing, if it holds a character */
    uint8_t mask;
} Block;

static inline Block locate(Level2 *l2, uint8_t x, uint8_t y, unsigned tstates) {
    unsigned row = y / BLOCKS_DOWN,
             bit = (unsigned)(y % BLOCKS_DOWN * BLOCKS_ACROSS + x % BLOCKS_ACROSS);
    unsigned offset = (row * MODEL1_COLUMNS + x / BLOCKS_ACROSS) % MODEL1_VIDEO_SIZE;
    uint8_t *cell = l2->model1.memory + MODEL1_VIDEO + offset;
    bool is_text = *cell < MODEL1_FIRST_GRAPHIC;
    l2_charge(l2, LOCATE + row * PER_ROW + bit * PER_BIT + is_text * OVER_TEXT + tstates);
    return (Block){cell, is_text ? MODEL1_FIRST_GRAPHIC : *cell, (uint8_t)(1u << bit)};
}

void l2_set(Level2 *l2, uint8_t x, uint8_t y) {
    Block block = locate(l2, x, y, SET);
    *block.cell = block.others | block.mask;
}

void l2_reset(Level2 *l2, uint8_t x, uint8_t y) {
    Block block = locate(l2, x, y, RESET);
    *block.cell = block.others & (uint8_t)~block.mask;
}

bool l2_point(Level2 *l2, uint8_t x, uint8_t y) {
    Block block = locate(l2, x, y, POINT);
    return block.others & block.mask;
}
