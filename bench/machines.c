/* What a new machine costs, beside a peer that every host has: a new thread. */
#include "romless.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 2000 };

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static void *do_nothing(void *argument) {
    return argument;
}

static double time_threads(void) {
    double start = microseconds();
    for (int round = 0; round < ROUNDS; round++) {
        pthread_t thread;
        if (pthread_create(&thread, NULL, do_nothing, NULL) != 0) exit(EXIT_FAILURE);
        pthread_join(thread, NULL);
    }
    return (microseconds() - start) / ROUNDS;
}

/* With a program, each machine also runs it to its end. */
static double time_machines(const char *name, const romless_file *program) {
    double start = microseconds();
    for (int round = 0; round < ROUNDS; round++) {
        romless_machine *machine = romless_create(&(romless_config){.machine = name}, NULL);
        if (!machine) exit(EXIT_FAILURE);
        if (program && (!romless_load(machine, program, NULL) ||
                        romless_run(machine, UINT64_MAX) != ROMLESS_ENDED))
            exit(EXIT_FAILURE);
        romless_destroy(machine);
    }
    return (microseconds() - start) / ROUNDS;
}

static void report(const char *name, double thread) {
    static const char LISTING[] = "10 PRINT 6*7\n";
    romless_span text = {(const uint8_t *)LISTING, strlen(LISTING)};
    romless_file *program = romless_file_open(text, "answer.bas", name, NULL);
    double bare = time_machines(name, NULL);
    printf("%-11s %12.1f %17.1f %21.1f\n", name, bare, bare / thread, time_machines(name, program));
    romless_file_close(program);
}

int main(void) {
    double thread = time_threads();
    puts("\nnew machine microseconds  times a thread's  with a one-line run");
    report("zx48", thread);
    report("trs80", thread);
    return EXIT_SUCCESS;
}
