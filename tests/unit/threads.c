/* Machines share nothing, and a run does not depend on how it is cut into budgets. CI also runs
 * this under ThreadSanitizer. */
#include "romless.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const char SPECTRUM_LISTING[] =
    "10 RANDOMIZE: DIM a(20): LET s$=\"\"\n"
    "20 FOR i=1 TO 20: LET a(i)=SIN RND: LET s$=s$+STR$ a(i): PLOT i,i: NEXT i\n"
    "30 POKE 40000,201: PRINT s$;USR 40000;PEEK 23672: BEEP .01,0: PAUSE 3\n";
static const char LEVEL2_LISTING[] =
    "10 CLEAR 700: RANDOM: DIM A(20)\n"
    "20 FOR I=1 TO 20: A(I)=SIN(RND(0)): S$=S$+STR$(A(I)): SET(I,I): NEXT\n"
    "30 POKE 32000,201: POKE 16526,0: POKE 16527,125: PRINT S$;USR(1)\n";

typedef struct Job {
    const char *machine, *listing;
    uint64_t budget;
    romless_state state;
    uint64_t tstates;
    uint8_t memory[ROMLESS_MEMORY_SIZE];
} Job;

static void *run_job(void *argument) {
    Job *job = argument;
    romless_span text = {(const uint8_t *)job->listing, strlen(job->listing)};
    romless_file *file = romless_file_open(text, "job.bas", job->machine, NULL);
    romless_machine *machine =
        romless_create(&(romless_config){.machine = job->machine, .seed = 7}, NULL);
    if (file && machine && romless_load(machine, file, NULL)) {
        while ((job->state = romless_run(machine, job->budget)) == ROMLESS_RUNNING) continue;
        job->tstates = romless_get_status(machine).tstates;
        romless_dump(machine, job->memory);
    }
    romless_destroy(machine);
    romless_file_close(file);
    return NULL;
}

static void check_in_threads(const char *machine, const char *listing) {
    enum { THREADS = 6 };
    static const uint64_t BUDGETS[THREADS] = {UINT64_MAX, 97, 1000, 69888, 100003, 5000000};
    Job *jobs = test_calloc(THREADS, sizeof *jobs);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (Job){.machine = machine, .listing = listing, .budget = BUDGETS[i]};
        assert_int_equal(pthread_create(&threads[i], NULL, run_job, &jobs[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(jobs[i].state, ROMLESS_ENDED);
        assert_int_equal(jobs[i].tstates, jobs[0].tstates);
        assert_memory_equal(jobs[i].memory, jobs[0].memory, ROMLESS_MEMORY_SIZE);
    }
    test_free(jobs);
}

static void spectrums_in_threads_end_alike(void **state) {
    (void)state;
    check_in_threads("zx48", SPECTRUM_LISTING);
}

static void model1s_in_threads_end_alike(void **state) {
    (void)state;
    check_in_threads("trs80", LEVEL2_LISTING);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spectrums_in_threads_end_alike),
        cmocka_unit_test(model1s_in_threads_end_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
