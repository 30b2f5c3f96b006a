#include "play/overlay.h"

#include "cli/messages.h"
#include "play/actions.h"

#include <string.h>

enum {
    PANEL = 0x1C1C24,
    KEY = 0x4A5560,
    WHITE = 0xF4F4F4,
    GREY = 0xB4B4BC,
    YELLOW = 0xFFD84A,
    RED = 0xFF8A7A,
    GREEN = 0x6ADC7A
};

static Area open_panel(Grid *grid, const Player *player, int rows) {
    int top = player_is_spectrum(player) || grid->rows < rows ? 0 : grid->rows - rows;
    int left = grid->columns > OVERLAY_COLUMNS ? (grid->columns - OVERLAY_COLUMNS) / 2 : 0;
    Area area = {left, top, OVERLAY_COLUMNS, rows};
    grid_fill(grid, area, PANEL);
    return area;
}

/* ---- Help ---- */

static const struct {
    const char *key, *spectrum, *model1;
} KEY_HELP[] = {
    {"Escape", "BREAK", "BREAK"},
    {"Home", "EDIT the current line", "CLEAR"},
    {"Arrows", "cursor keys and joystick", "the arrow keys"},
    {"Tab", "fire", "fire (the space bar)"},
    {"Shift", "CAPS SHIFT", "SHIFT"},
    {"Ctrl", "SYMBOL SHIFT (or Alt)", NULL},
    {"End", "extended mode", NULL},
    {"Insert", "graphics mode", NULL},
    {"Page Up", "CAPS LOCK", NULL},
    {"Page Down", "non-maskable interrupt", "the RESET button"},
    {"Shift+Ins", "paste (or Ctrl+V)", "paste (or Ctrl+V)"},
};

static void draw_help(Grid *grid, const Player *player) {
    enum { MARGIN = 2, FIRST_ROW = 3, ACTION_TEXT = 7, KEY_NAMES = 40, KEY_TEXT = 51 };
    bool spectrum = player_is_spectrum(player);
    Area area = open_panel(grid, player, FIRST_ROW + FUNCTION_KEYS + 3);
    grid_write(grid, area.left + MARGIN, area.top + 1, WHITE, player->rig.model->description);
    for (int i = 0, row = area.top + FIRST_ROW; i < FUNCTION_KEYS; i++, row++) {
        const Action *action = &ACTIONS[i];
        char name[sizeof "F-2147483648"];
        snprintf(name, sizeof name, "F%d", i + 1);
        grid_write(grid, area.left + MARGIN, row, YELLOW, name);
        grid_write(grid, area.left + ACTION_TEXT, row, GREY,
                   !spectrum && action->model1_help ? action->model1_help : action->help);
    }
    int row = area.top + FIRST_ROW;
    for (size_t i = 0; i < COUNT_OF(KEY_HELP); i++) {
        const char *meaning = spectrum ? KEY_HELP[i].spectrum : KEY_HELP[i].model1;
        if (!meaning) continue;
        grid_write(grid, area.left + KEY_NAMES, row, YELLOW, KEY_HELP[i].key);
        grid_write(grid, area.left + KEY_TEXT, row++, GREY, meaning);
    }
    grid_write(grid, area.left + MARGIN, area.top + area.rows - 2, WHITE,
               spectrum ? "Try  10 PRINT \"Hello\"  RUN  SAVE \"hello\"  with Enter after each."
                        : "Try  10 PRINT \"HELLO\"  RUN  CSAVE \"H\"  with Enter after each.");
}

/* ---- The keyboard ---- */

typedef struct KeyboardLayout {
    int quarters;   /* across the whole keyboard */
    int row_height; /* with the legends around a key */
    const char *footnote;
} KeyboardLayout;

static const KeyboardLayout LAYOUTS[] = {
    [ROMLESS_SPECTRUM] = {40, 4, "Red: with Ctrl. Green: after End. Yellow: after End, with Ctrl."},
    [ROMLESS_MODEL1] = {56, 3, "Red: with SHIFT. Your own keyboard's signs work too."},
};

enum { KEYBOARD_ROWS = 4, KEY_ROWS = 2 };

static void draw_keycap(Grid *grid, Area panel, const KeyboardLayout *layout,
                        const romless_keycap *cap) {
    int left = (int)cap->left * panel.columns / layout->quarters;
    int right = (int)(cap->left + cap->width) * panel.columns / layout->quarters - 1;
    Area key = {panel.left + left, panel.top + (int)cap->row * layout->row_height + 1, right - left,
                KEY_ROWS};
    grid_fill(grid, key, KEY);
    grid_write(grid, key.left, key.top, WHITE, cap->label);
    grid_write(grid, key.left + key.columns - count_characters(cap->shifted), key.top, RED,
               cap->shifted);
    grid_write(grid, key.left, key.top + 1, GREY, cap->keyword);
    grid_write(grid, key.left, key.top - 1, GREEN, cap->extended);
    grid_write(grid, key.left, key.top + KEY_ROWS, YELLOW, cap->extended_shifted);
}

static void draw_keyboard(Grid *grid, const Player *player) {
    romless_family family = player->rig.model->family;
    const KeyboardLayout *layout = &LAYOUTS[family];
    Area panel = open_panel(grid, player, KEYBOARD_ROWS * layout->row_height + 2);
    const romless_keycap *cap;
    for (size_t i = 0; (cap = romless_keycap_at(family, i)); i++)
        draw_keycap(grid, panel, layout, cap);
    grid_write(grid, panel.left, panel.top + panel.rows - 1, GREY, layout->footnote);
}

void overlay_draw_panel(Grid *grid, const Player *player) {
    if (player->panel == PANEL_HELP) draw_help(grid, player);
    if (player->panel == PANEL_KEYBOARD) draw_keyboard(grid, player);
}

/* ---- Messages ---- */

enum { ROW_SIZE = GRID_MAX_COLUMNS * MB_LEN_MAX };

/* Copies as much of a line as fits, up to a space if it can, and returns where the rest starts. */
static const char *take_row(const char *text, int columns, char row[ROW_SIZE]) {
    const char *end = text, *last_space = NULL;
    for (; columns && *end && *end != '\n'; columns--) {
        next_character(&end);
        if (*end == ' ') last_space = end;
    }
    if (*end && *end != '\n' && last_space) end = last_space;
    snprintf(row, ROW_SIZE, "%.*s", (int)(end - text), text);
    return *end == ' ' || *end == '\n' ? end + 1 : end;
}

static void write_at_foot(Grid *grid, Area area, const char *text) {
    char row[ROW_SIZE];
    Area line = {area.left, area.top + area.rows, area.columns, 1};
    for (const char *rest = text; *rest; line.top--) rest = take_row(rest, area.columns, row);
    for (; *text; line.top++) {
        text = take_row(text, area.columns, row);
        grid_fill(grid, line, PANEL);
        grid_write(grid, line.left, line.top, WHITE, row);
    }
}

static void describe_activity(const Player *player, char *text, size_t size) {
    static const char DONE[] = "####################", TO_COME[] = "....................";
    int percent = (int)player->status.tape_percent, bar = (int)strlen(DONE);
    int done = percent * bar / 100;
    if (player->paused)
        snprintf(text, size, "Paused; F4 goes on\n");
    else if (player->status.tape_moving)
        snprintf(text, size, "Tape [%.*s%.*s] %d%%\n", done, DONE, bar - done, TO_COME, percent);
}

void overlay_draw_status(Grid *grid, Area area, const Player *player) {
    char text[sizeof player->notice.text + OVERLAY_COLUMNS];
    size_t used = (size_t)snprintf(text, sizeof text, "%s", notice_text(&player->notice));
    describe_activity(player, text + used, sizeof text - used);
    if (area.columns > 0) write_at_foot(grid, area, text);
}
