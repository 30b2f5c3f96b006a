#include "play/grid.h"

#include <limits.h>
#include <string.h>
#include <uchar.h>

void grid_clear(Grid *grid, int columns, int rows) {
    grid->columns = columns < GRID_MAX_COLUMNS ? columns : GRID_MAX_COLUMNS;
    grid->rows = rows < GRID_MAX_ROWS ? rows : GRID_MAX_ROWS;
    memset(grid->cells, 0, (size_t)grid->rows * sizeof grid->cells[0]);
}

bool grid_equals(const Grid *grid, const Grid *other) {
    return grid->columns == other->columns && grid->rows == other->rows &&
           memcmp(grid->cells, other->cells, (size_t)grid->rows * sizeof grid->cells[0]) == 0;
}

static bool holds(const Grid *grid, int column, int row) {
    return column >= 0 && column < grid->columns && row >= 0 && row < grid->rows;
}

void grid_put(Grid *grid, int column, int row, romless_cell cell) {
    if (holds(grid, column, row)) grid->cells[row][column] = cell;
}

void grid_fill(Grid *grid, Area area, uint32_t paper) {
    for (int row = area.top; row < area.top + area.rows; row++)
        for (int column = area.left; column < area.left + area.columns; column++)
            grid_put(grid, column, row, (romless_cell){' ', paper, paper});
}

void grid_write(Grid *grid, int column, int row, uint32_t ink, const char *text) {
    for (; *text; column++) {
        uint32_t character = next_character(&text);
        if (!holds(grid, column, row)) continue;
        grid->cells[row][column].character = character;
        grid->cells[row][column].ink = ink;
    }
}

uint32_t next_character(const char **text) {
    char32_t character;
    size_t size = mbrtoc32(&character, *text, MB_LEN_MAX, &(mbstate_t){0});
    bool sound = size >= 1 && size <= MB_LEN_MAX;
    *text += sound ? size : 1;
    return sound ? character : '?';
}

int count_characters(const char *text) {
    int count = 0;
    for (; *text; count++) next_character(&text);
    return count;
}
