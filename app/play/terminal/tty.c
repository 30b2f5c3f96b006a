#include "play/terminal/tty.h"

#include "cli/messages.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* The other screen, no cursor, no wrapping, marked pastes; and, where the terminal knows the
 * kitty keyboard protocol, key releases, with a question whose answer shows that it does. */
static const char ENTER[] = "\033[?1049h\033[?25l\033[?7l\033[?2004h\033[>27u\033[?u";
static const char LEAVE[] = "\033[<u\033[?2004l\033[?7h\033[0m\033[?25h\033[?1049l";

static const int FATAL_SIGNALS[] = {SIGQUIT, SIGILL,  SIGABRT, SIGBUS,  SIGFPE,
                                    SIGSEGV, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU};

static int keyboard = -1;
static struct termios original;
static volatile sig_atomic_t disturbed;

/* The functions down to tty_take run in signal handlers too. */
static void send(const char *text) {
    if (write(STDOUT_FILENO, text, strlen(text)) < 0) disturbed = true;
}

static void enter(void) {
    struct termios raw = original;
    raw.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IXON | ISTRIP);
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(keyboard, TCSANOW, &raw);
    send(ENTER);
}

static void leave(void) {
    send(LEAVE);
    tcsetattr(keyboard, TCSAFLUSH, &original);
}

static void die(int number) {
    leave();
    signal(number, SIG_DFL);
    raise(number);
}

static void suspend(int number) {
    (void)number;
    leave();
    raise(SIGSTOP);
    enter();
    disturbed = true;
}

static void set_handlers(void (*on_fatal)(int), void (*on_suspend)(int)) {
    for (size_t i = 0; i < COUNT_OF(FATAL_SIGNALS); i++) signal(FATAL_SIGNALS[i], on_fatal);
    signal(SIGTSTP, on_suspend);
}

int tty_take(void) {
    if (!isatty(STDOUT_FILENO)) return -1;
    /* Standard input may have brought the program. */
    keyboard = isatty(STDIN_FILENO) ? STDIN_FILENO : open("/dev/tty", O_RDONLY | O_CLOEXEC);
    if (keyboard < 0 || tcgetattr(keyboard, &original) != 0) return -1;
    set_handlers(die, suspend);
    enter();
    return keyboard;
}

void tty_give_back(void) {
    fflush(stdout);
    set_handlers(SIG_DFL, SIG_DFL);
    leave();
    clearerr(stdout); /* a terminal that has hung up is no failed result */
}

bool tty_was_disturbed(void) {
    bool was = disturbed;
    disturbed = false;
    return was;
}

void tty_size(int *columns, int *rows) {
    enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24 };
    struct winsize size;
    bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col && size.ws_row;
    *columns = known ? size.ws_col : USUAL_COLUMNS;
    *rows = known ? size.ws_row : USUAL_ROWS;
}
