/* What the toolbox's commands share: their file, and telling the user how the work goes. */
#ifndef APP_TOOLS_JOB_H
#define APP_TOOLS_JOB_H

#include "cli/options.h"
#include "romless_files.h"

#include <time.h>

typedef struct Job {
    const char *path;
    romless_listener listener;
    time_t started;
    unsigned percent;
    bool percent_on_screen;
} Job;

void job_start(Job *job, const char *path);

/* Takes the progress off the screen. */
void job_tidy(Job *job);

/* Reads the job's file; a recording, piece by piece. `format`, if not NULL, is what it will be made
 * into, which settles the machine of a listing. Says what went wrong before it returns NULL. */
romless_file *job_open(Job *job, const char *machine, const char *format);

/* Says what went wrong, and returns the exit status for it. */
int job_fail(Job *job, const romless_error *error);

static inline romless_optional optional_of(Number number) {
    return (romless_optional){number.given, (uint16_t)number.value};
}

#endif
