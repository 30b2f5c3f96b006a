/* Takes the terminal over, and gives it back as it was on every way out: signals, crashes and
 * suspension too. */
#ifndef APP_PLAY_TERMINAL_TTY_H
#define APP_PLAY_TERMINAL_TTY_H

#include <stdbool.h>

/* Returns the descriptor that keys come from, or -1 if there is no terminal. */
int tty_take(void);
void tty_give_back(void);

/* True once after the program has been suspended, and the screen lost. */
bool tty_was_disturbed(void);
void tty_size(int *columns, int *rows);

#endif
