#include "cli/files.h"

#include "cli/messages.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_stream(const char *path) {
    return strcmp(path, "-") == 0;
}

static bool fail(const char *action, const char *path) {
    return complain("cannot %s %s: %s", action, path, strerror(errno));
}

/* ---- Names ---- */

const char *file_ending(const char *path, char ending[ENDING_SIZE]) {
    const char *dot = strrchr(path, '.');
    size_t length = 0;
    if (dot && !strchr(dot, '/') && strlen(dot) <= ENDING_SIZE)
        while (*++dot) ending[length++] = (char)tolower((unsigned char)*dot);
    ending[length] = '\0';
    return ending;
}

bool has_ending(const char *path, const char *ending) {
    char own[ENDING_SIZE];
    return strcmp(file_ending(path, own), ending) == 0;
}

bool is_same_file(const char *path, const char *other) {
    struct stat one, two;
    return stat(path, &one) == 0 && stat(other, &two) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == two.st_dev && one.st_ino == two.st_ino;
}

/* ---- Reading ---- */

static bool refuse_as_too_large(const char *path) {
    return complain("%s is larger than the limit of %d MB", path, MAX_FILE_SIZE >> 20);
}

static bool read_stream(FILE *stream, const char *path, romless_bytes *content) {
    enum { FIRST_CAPACITY = 64 << 10 };
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && status.st_size > MAX_FILE_SIZE)
        return refuse_as_too_large(path);
    for (size_t capacity = FIRST_CAPACITY + 1; !feof(stream); capacity = 2 * capacity - 1) {
        uint8_t *data = realloc(content->data, capacity + 1);
        if (!data) return fail("read", path);
        content->data = data;
        content->size += fread(data + content->size, 1, capacity - content->size, stream);
        data[content->size] = '\0';
        if (ferror(stream)) return fail("read", path);
        if (content->size > MAX_FILE_SIZE) return refuse_as_too_large(path);
    }
    return true;
}

bool read_file(const char *path, romless_bytes *content) {
    *content = (romless_bytes){0};
    FILE *stream = is_standard_stream(path) ? stdin : fopen(path, "rb");
    if (!stream) return fail("read", path);
    bool read = read_stream(stream, path, content);
    if (stream != stdin) fclose(stream);
    if (!read) romless_bytes_free(content);
    return read;
}

romless_file *open_guest_file(const char *path, const char *machine) {
    romless_bytes content;
    if (!read_file(path, &content)) return NULL;
    romless_error error;
    romless_file *file = romless_file_open(span_of(content), path, machine, &error);
    romless_bytes_free(&content);
    if (!file)
        report_error(path, &error);
    else if (romless_file_note(file))
        say("%s: note: %s", path, romless_file_note(file));
    return file;
}

/* ---- Writing ---- */

int flush_standard_output(void) {
    static int fault;
    if ((fflush(stdout) != 0 || ferror(stdout)) && !fault) fault = errno ? errno : EIO;
    return fault;
}

static mode_t mode_of_new_file(void) {
    mode_t mask = umask(0);
    umask(mask);
    return DEFFILEMODE & ~mask;
}

/* Beside the file that a link leads to, so that the link stays and the rename is atomic. */
static FILE *open_temporary(Output *output, mode_t mode) {
    if (!realpath(output->path, output->target))
        snprintf(output->target, sizeof output->target, "%s", output->path);
    snprintf(output->temporary, sizeof output->temporary, "%s.XXXXXX", output->target);
    int descriptor = mkstemp(output->temporary);
    if (descriptor < 0) return NULL;
    fchmod(descriptor, mode);
    return fdopen(descriptor, "wb");
}

static FILE *open_stream(Output *output) {
    struct stat old;
    if (is_standard_stream(output->path) || strcmp(output->path, "/dev/stdout") == 0) return stdout;
    if (stat(output->path, &old) != 0) return open_temporary(output, mode_of_new_file());
    if (!S_ISREG(old.st_mode)) return fopen(output->path, "wb");
    if (access(output->path, W_OK) != 0) return NULL;
    return open_temporary(output, old.st_mode & ACCESSPERMS);
}

bool output_open(Output *output, const char *path) {
    output->path = path;
    output->target[0] = output->temporary[0] = '\0';
    output->stream = open_stream(output);
    return output->stream || fail("write", path);
}

static bool close_stream(Output *output) {
    FILE *stream = output->stream;
    output->stream = NULL;
    return stream == stdout || fclose(stream) == 0;
}

static void remove_temporary(const Output *output) {
    if (output->temporary[0]) unlink(output->temporary);
}

bool output_commit(Output *output) {
    bool replaces = output->temporary[0] && access(output->target, F_OK) == 0;
    bool whole = fflush(output->stream) == 0 && !ferror(output->stream) &&
                 (!replaces || fsync(fileno(output->stream)) == 0);
    whole = close_stream(output) && whole;
    if (whole && (!output->temporary[0] || rename(output->temporary, output->target) == 0))
        return true;
    fail("write", output->path);
    remove_temporary(output);
    return false;
}

void output_abandon(Output *output) {
    if (!output->stream) return;
    close_stream(output);
    remove_temporary(output);
}

bool write_file(const char *path, romless_span content) {
    Output output;
    if (!output_open(&output, path)) return false;
    if (content.size) fwrite(content.data, 1, content.size, output.stream);
    return output_commit(&output);
}
