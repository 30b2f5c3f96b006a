#include "differential/common/trial.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DIFFERENCES_SHOWN = 5 };

// SplitMix64.
uint64_t random_bits(Random *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

uint32_t random_below(Random *random, uint32_t bound) {
    return (uint32_t)((random_bits(random) >> 32) * bound >> 32);
}

uint32_t random_edgy_bits(Random *random) {
    uint32_t bits = (uint32_t)random_bits(random);
    uint32_t low_bits = UINT32_MAX >> random_below(random, 32);
    switch (random_below(random, 12)) {
    case 0: return bits & ~low_bits;
    case 1: return bits | low_bits;
    case 2: return bits & low_bits;
    case 3: return bits | ~low_bits;
    case 4: return low_bits + 1;
    case 5: return random_below(random, 5) - 2;
    default: return bits;
    }
}

Trial trial_from_arguments(int argc, char **argv) {
    Trial trial = {.percent = argc > 2 ? atof(argv[2]) : 100};
    if (argc < 2 || argc > 5 || trial.percent <= 0) {
        fprintf(stderr, "usage: %s ROM [PERCENT [TOPIC|all [SEED]]]\n", argv[0]);
        exit(2);
    }
    trial.rom_path = argv[1];
    trial.only_topic = argc > 3 && strcmp(argv[3], "all") != 0 ? argv[3] : NULL;
    trial.seed = argc > 4 ? strtoull(argv[4], NULL, 0) : 1;
    printf("%-14s %9s %11s %10s %10s %10s\n", "topic", "cases", "differences", "T-states",
           "total off", "each off");
    return trial;
}

void trial_begin(Trial *trial, const char *topic, uint64_t full_count) {
    bool wanted = !trial->only_topic || strcmp(trial->only_topic, topic) == 0;
    trial->topic = topic;
    trial->random.state = trial->seed;
    trial->cases_left = wanted ? (uint64_t)ceil((double)full_count * trial->percent / 100) : 0;
    trial->cases = trial->timed_cases = trial->topic_differences = 0;
    trial->original_time = trial->native_time = trial->time_error = 0;
}

static void print_topic(const Trial *trial) {
    double time = fmax(trial->original_time, 1);
    printf("%-14s %9" PRIu64 " %11" PRIu64 " %10.0f %+9.2f%% %9.2f%%\n", trial->topic, trial->cases,
           trial->topic_differences, time / fmax((double)trial->timed_cases, 1),
           100 * (trial->native_time - trial->original_time) / time,
           100 * trial->time_error / time);
    fflush(stdout);
}

bool trial_next(Trial *trial) {
    if (trial->cases_left == 0) {
        if (trial->cases > 0) print_topic(trial);
        return false;
    }
    trial->cases_left--;
    trial->cases++;
    return true;
}

bool trial_differs(Trial *trial) {
    trial->differences++;
    return ++trial->topic_differences <= DIFFERENCES_SHOWN;
}

void trial_time(Trial *trial, uint64_t original, uint64_t native) {
    trial->timed_cases++;
    trial->original_time += (double)original;
    trial->native_time += (double)native;
    trial->time_error += fabs((double)native - (double)original);
}
