/* Lays the machine's screen out in the terminal, and sends only the cells that have changed. */
#include "play/terminal/terminal.h"

#include "cli/messages.h"
#include "play/overlay.h"
#include "play/terminal/keys.h"
#include "play/terminal/tty.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum { BORDER_COLUMNS = 2, BORDER_ROWS = 1, STATUS_ROWS = 3 };
#define TERMINAL_COLOUR UINT32_MAX /* whatever the terminal's own is */

typedef struct Terminal {
    FrontEnd front;
    KeyReader keys;
    bool true_colour;
    Grid shown, wanted;
    int column, row; /* of the cursor */
    uint32_t ink, paper;
} Terminal;

/* ---- Layout ---- */

/* Returns the area that the screen takes, with as much border as there is room for. */
static Area draw_screen(Grid *grid, romless_machine *machine) {
    romless_screen screen;
    romless_get_screen(machine, &screen);
    int columns = (int)screen.columns, rows = (int)screen.rows;
    int left = grid->columns >= columns + 2 * BORDER_COLUMNS ? BORDER_COLUMNS : 0;
    int top = grid->rows >= rows + 2 * BORDER_ROWS ? BORDER_ROWS : 0;
    Area area = {0, 0, columns + 2 * left, rows + 2 * top};
    grid_fill(grid, area, screen.border);
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            grid_put(grid, left + column, top + row, screen.cells[row][column]);
    return area;
}

/* Under the screen if there is room, else beside it, else over it. */
static Area status_area(const Grid *grid, Area screen) {
    enum { NARROWEST = 24 };
    int beside = grid->columns - screen.columns - 1;
    if (grid->rows >= screen.rows + STATUS_ROWS)
        return (Area){0, screen.rows, grid->columns, STATUS_ROWS};
    if (beside >= NARROWEST) return (Area){screen.columns + 1, 0, beside, grid->rows};
    return (Area){0, 0, grid->columns, grid->rows};
}

/* ---- Output ---- */

static unsigned nearest_of_256(uint32_t colour) {
    enum { CUBE = 16, LEVELS = 6, FIRST_LEVEL = 95, LEVEL_STEP = 40 };
    unsigned index = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        unsigned value = colour >> shift & UINT8_MAX, level = value > FIRST_LEVEL / 2;
        if (value > FIRST_LEVEL) level += (value - FIRST_LEVEL + LEVEL_STEP / 2) / LEVEL_STEP;
        index = index * LEVELS + level;
    }
    return CUBE + index;
}

/* `layer` is 3 for the ink and 4 for the paper. */
static void set_colour(const Terminal *terminal, int layer, uint32_t *current, uint32_t colour) {
    if (colour == *current) return;
    *current = colour;
    if (colour == TERMINAL_COLOUR)
        printf("\033[%d9m", layer);
    else if (terminal->true_colour)
        printf("\033[%d8;2;%u;%u;%um", layer, colour >> 16, colour >> 8 & UINT8_MAX,
               colour & UINT8_MAX);
    else
        printf("\033[%d8;5;%um", layer, nearest_of_256(colour));
}

static void send_cell(Terminal *terminal, int column, int row, romless_cell cell) {
    if (!cell.character) cell = (romless_cell){' ', TERMINAL_COLOUR, TERMINAL_COLOUR};
    if (column != terminal->column || row != terminal->row)
        printf("\033[%d;%dH", row + 1, column + 1);
    set_colour(terminal, 3, &terminal->ink, cell.ink);
    set_colour(terminal, 4, &terminal->paper, cell.paper);
    /* Anything wider or narrower than a cell would shift the rest of its row. */
    printf("%lc", wcwidth((wchar_t)cell.character) == 1 ? (wint_t)cell.character : '?');
    terminal->column = column + 1;
    terminal->row = row;
}

static void wipe(Terminal *terminal) {
    grid_clear(&terminal->shown, terminal->wanted.columns, terminal->wanted.rows);
    fputs("\033[0m\033[2J", stdout);
    terminal->ink = terminal->paper = TERMINAL_COLOUR;
    terminal->row = -1;
}

static void send_changes(Terminal *terminal) {
    Grid *shown = &terminal->shown;
    const Grid *wanted = &terminal->wanted;
    if (tty_was_disturbed() || shown->columns != wanted->columns || shown->rows != wanted->rows)
        wipe(terminal);
    if (grid_equals(shown, wanted)) return;
    for (int row = 0; row < wanted->rows; row++) {
        for (int column = 0; column < wanted->columns; column++) {
            const romless_cell *cell = &wanted->cells[row][column];
            if (memcmp(cell, &shown->cells[row][column], sizeof *cell) == 0) continue;
            shown->cells[row][column] = *cell;
            send_cell(terminal, column, row, *cell);
        }
    }
    fflush(stdout);
}

/* ---- The front end ---- */

static void show(FrontEnd *front, Player *player) {
    Terminal *terminal = (Terminal *)front;
    Grid *grid = &terminal->wanted;
    int columns, rows;
    tty_size(&columns, &rows);
    grid_clear(grid, columns < OVERLAY_COLUMNS ? columns : OVERLAY_COLUMNS, rows);
    Area screen = draw_screen(grid, player->rig.machine);
    overlay_draw_status(grid, status_area(grid, screen), player);
    overlay_draw_panel(grid, player);
    send_changes(terminal);
}

static void read_input(FrontEnd *front, Player *player) {
    read_terminal_keys(&((Terminal *)front)->keys, player);
}

static void close_terminal(FrontEnd *front) {
    tty_give_back();
    free(front);
}

FrontEnd *terminal_open(void) {
    Terminal *terminal = calloc(1, sizeof *terminal);
    int keyboard = terminal ? tty_take() : -1;
    if (keyboard < 0) {
        complain("there is neither a display nor a terminal to play on; romless run needs neither");
        free(terminal);
        return NULL;
    }
    const char *colours = getenv("COLORTERM");
    terminal->true_colour = colours && (!strcmp(colours, "truecolor") || !strcmp(colours, "24bit"));
    terminal->keys.descriptor = keyboard;
    terminal->front = (FrontEnd){.read_input = read_input, .show = show, .close = close_terminal};
    return &terminal->front;
}
