/* A sheet of coloured characters: all that a terminal shows, and what a window shows over the
 * picture. A cell whose character is 0 is see-through. */
#ifndef APP_PLAY_GRID_H
#define APP_PLAY_GRID_H

#include "romless.h"

enum { GRID_MAX_COLUMNS = 160, GRID_MAX_ROWS = 64 };

typedef struct Grid {
    int columns, rows;
    romless_cell cells[GRID_MAX_ROWS][GRID_MAX_COLUMNS];
} Grid;

typedef struct Area {
    int left, top, columns, rows;
} Area;

/* Sets the size, within the maximum, and empties every cell. */
void grid_clear(Grid *grid, int columns, int rows);
bool grid_equals(const Grid *grid, const Grid *other);

/* What falls outside the grid is left out. */
void grid_put(Grid *grid, int column, int row, romless_cell cell);
void grid_fill(Grid *grid, Area area, uint32_t paper);
/* Writes on the paper that is there. */
void grid_write(Grid *grid, int column, int row, uint32_t ink, const char *text);

/* Decodes the UTF-8 character at `*text` and steps past it. A stray byte gives '?'. */
uint32_t next_character(const char **text);
int count_characters(const char *text);

#endif
