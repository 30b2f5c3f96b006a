// What the comparers share: their command line, seeded random numbers and the tally of results.
#ifndef TESTS_DIFFERENTIAL_TRIAL_H
#define TESTS_DIFFERENTIAL_TRIAL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

uint64_t random_bits(Random *random);
uint32_t random_below(Random *random, uint32_t bound);
// 32 bits that favour the edges: long runs of zeros or ones, and single bits.
uint32_t random_edgy_bits(Random *random);

// PROGRAM ROM [PERCENT [TOPIC [SEED]]]: PERCENT scales each topic's number of cases.
typedef struct {
    const char *rom_path;
    double percent;
    const char *only_topic; // NULL, or "all" on the command line, for every topic
    uint64_t seed;
    uint64_t differences; // in all topics so far

    // The topic in progress.
    const char *topic;
    Random random;
    uint64_t cases_left, cases, timed_cases, topic_differences;
    double original_time, native_time, time_error;
} Trial;

// Exits with the usage if the arguments are wrong.
Trial trial_from_arguments(int argc, char **argv);

// Use as: for (trial_begin(trial, "add", 1000000); trial_next(trial);) { ... }
// The last call of `trial_next` prints the topic's line of the table.
void trial_begin(Trial *trial, const char *topic, uint64_t full_count);
bool trial_next(Trial *trial);

// Counts a difference. True for the first few of a topic, which the caller should describe.
bool trial_differs(Trial *trial);
// Tallies a case's T-states.
void trial_time(Trial *trial, uint64_t original, uint64_t native);

#endif
