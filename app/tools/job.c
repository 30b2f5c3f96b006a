#include "tools/job.h"

#include "cli/files.h"
#include "cli/messages.h"
#include "cli/signals.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { QUIET_SECONDS = 1, PERCENT_IN_A_LOG = 10 };

void job_tidy(Job *job) {
    if (job->percent_on_screen) fputs("\r    \r", stderr);
    job->percent_on_screen = false;
}

static void tell_note(void *user, const char *text) {
    Job *job = user;
    job_tidy(job);
    say("%s: note: %s", job->path, text);
}

/* Short work shows nothing. A terminal gets one figure that changes, a log a line now and then. */
static bool tell_progress(void *user, unsigned percent) {
    Job *job = user;
    unsigned before = job->percent;
    job->percent = percent;
    if (percent == before || time(NULL) - job->started <= QUIET_SECONDS) return !interrupted();
    job->percent_on_screen = isatty(STDERR_FILENO);
    if (job->percent_on_screen)
        fprintf(stderr, "\r%3u%%", percent);
    else if (percent / PERCENT_IN_A_LOG != before / PERCENT_IN_A_LOG)
        say("%s: %u%%", job->path, percent);
    return !interrupted();
}

void job_start(Job *job, const char *path) {
    *job = (Job){.path = path, .listener = {job, tell_note, tell_progress}, .started = time(NULL)};
}

static size_t read_piece(void *user, uint64_t offset, void *bytes, size_t size) {
    ssize_t done = pread(*(const int *)user, bytes, size, (off_t)offset);
    return done < 0 ? 0 : (size_t)done;
}

/* Returns its descriptor and size if the path is a plain file that holds sound, or else -1. */
static int open_recording(const char *path, uint64_t *size) {
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode)) return -1;
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0) return -1;
    uint8_t start[ROMLESS_SIGNATURE_SIZE];
    *size = (uint64_t)status.st_size;
    if (romless_is_recording(
            (romless_span){start, read_piece(&descriptor, 0, start, sizeof start)}))
        return descriptor;
    close(descriptor);
    return -1;
}

/* A listing that could be for either machine is for the one whose file it is to become. */
static romless_file *open_content(romless_span content, const char *path, const char *machine,
                                  const char *format, romless_error *error) {
    romless_file *file = romless_file_open(content, path, machine, error);
    const char *wanted = machine ? NULL : romless_format_machine(format);
    if (!wanted || (file && romless_file_get_kind(file) != ROMLESS_FILE_LISTING &&
                    romless_file_get_kind(file) != ROMLESS_FILE_BINARY))
        return file;
    bool suits = file && romless_file_get_family(file) == romless_model_named(wanted)->family;
    romless_file *again =
        romless_file_open(content, path, suits ? romless_file_machine(file) : wanted, error);
    romless_file_close(file);
    return again;
}

romless_file *job_open(Job *job, const char *machine, const char *format) {
    romless_error error;
    romless_file *file;
    romless_source source = {.read = read_piece};
    int descriptor = open_recording(job->path, &source.size);
    if (descriptor >= 0) {
        source.user = &descriptor;
        file = romless_recording_open(&source, machine, &job->listener, &error);
        close(descriptor);
    } else {
        romless_bytes content;
        if (!read_file(job->path, &content)) return NULL;
        file = open_content(span_of(content), job->path, machine, format, &error);
        romless_bytes_free(&content);
    }
    job_tidy(job);
    if (!file)
        report_error(job->path, &error);
    else if (romless_file_note(file))
        tell_note(job, romless_file_note(file));
    return file;
}

int job_fail(Job *job, const romless_error *error) {
    job_tidy(job);
    report_error(job->path, error);
    return interrupted() ? EXIT_CUT_SHORT : error->line ? EXIT_BASIC_ERROR : EXIT_BAD_INPUT;
}
