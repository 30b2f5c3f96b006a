#include "devices/serial.h"

#include "cli/messages.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

enum { OPEN_FLAGS = O_NONBLOCK | O_NOCTTY | O_CLOEXEC };

static bool fail(const char *path) {
    return complain("cannot open %s for RS232: %s", path, strerror(errno));
}

static void make_raw(int terminal) {
    struct termios mode;
    if (tcgetattr(terminal, &mode) != 0) return;
    cfmakeraw(&mode);
    tcsetattr(terminal, TCSANOW, &mode);
}

static bool open_pseudo_terminal(Serial *serial) {
    serial->input = serial->output = posix_openpt(O_RDWR | OPEN_FLAGS);
    bool made = serial->input >= 0 && grantpt(serial->input) == 0 && unlockpt(serial->input) == 0;
    const char *name = made ? ptsname(serial->input) : NULL;
    if (!name || (serial->far_end = open(name, O_RDWR | OPEN_FLAGS)) < 0)
        return fail("a pseudo-terminal");
    make_raw(serial->far_end);
    say("romless: RS232 is at %s", name);
    return true;
}

static bool open_terminal(Serial *serial, const char *path) {
    if (strcmp(path, "pty") == 0) return open_pseudo_terminal(serial);
    serial->input = serial->output = open(path, O_RDWR | OPEN_FLAGS);
    if (serial->input < 0) return fail(path);
    if (!isatty(serial->input))
        return complain("%s is not a terminal; files and pipes go to --serial-in and --serial-out",
                        path);
    make_raw(serial->input);
    return true;
}

static bool open_input(Serial *serial, const char *path) {
    serial->input = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | OPEN_FLAGS);
    return serial->input >= 0 || fail(path);
}

static bool open_output(Serial *serial, const char *path) {
    struct stat file;
    if (stat(path, &file) == 0 && S_ISFIFO(file.st_mode)) {
        serial->output_path = path;
        return true;
    }
    serial->output = strcmp(path, "-") == 0
                         ? STDOUT_FILENO
                         : open(path, O_WRONLY | O_CREAT | O_TRUNC | OPEN_FLAGS, DEFFILEMODE);
    return serial->output >= 0 || fail(path);
}

bool serial_open(Serial *serial, const Options *options) {
    const char *in = options->serial_in, *out = options->serial_out;
    if (options->serial && (in || out))
        return complain(
            "--serial is both ways, and leaves no room for --serial-in or --serial-out");
    if (options->serial) return open_terminal(serial, options->serial);
    return (!in || open_input(serial, in)) && (!out || open_output(serial, out));
}

/* What nobody has read is lost when a pseudo-terminal closes, so its reader gets a moment. */
static void let_drain(int far_end) {
    enum { STEPS = 50, STEP_MS = 20 };
    int unread = 1;
    for (int step = 0; step < STEPS && unread; step++) {
        poll(NULL, 0, STEP_MS);
        if (ioctl(far_end, FIONREAD, &unread) != 0) break;
    }
}

void serial_close(Serial *serial) {
    if (serial->far_end >= 0) {
        let_drain(serial->far_end);
        close(serial->far_end);
    }
    if (serial->input > STDERR_FILENO) close(serial->input);
    if (serial->output > STDERR_FILENO && serial->output != serial->input) close(serial->output);
    *serial = SERIAL_CLOSED;
}

static bool is_ready(int descriptor, short event, int patience) {
    return poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, patience) > 0;
}

static romless_io failure(void) {
    if (errno == EAGAIN || errno == EINTR) return ROMLESS_IO_WAIT;
    complain("RS232: %s", strerror(errno));
    return ROMLESS_IO_FAILED;
}

romless_io serial_read(Serial *serial, uint8_t *byte, int patience) {
    if (!is_ready(serial->input, POLLIN, patience)) return ROMLESS_IO_WAIT;
    ssize_t got = read(serial->input, byte, 1);
    return got > 0 ? ROMLESS_IO_DONE : got == 0 ? ROMLESS_IO_END : failure();
}

romless_io serial_write(Serial *serial, uint8_t byte, int patience) {
    if (serial->output < 0) {
        serial->output = open(serial->output_path, O_WRONLY | OPEN_FLAGS);
        if (serial->output < 0 && errno != ENXIO) return failure();
    }
    if (!is_ready(serial->output, POLLOUT, patience)) return ROMLESS_IO_WAIT;
    return write(serial->output, &byte, 1) == 1 ? ROMLESS_IO_DONE : failure();
}
