/* Fibers on ucontext, or on Emscripten's own in WebAssembly. */
#include "core/fiber.h"

#include <stdint.h>
#include <stdlib.h>

#ifdef __EMSCRIPTEN__
#include <emscripten/em_js.h>
#include <emscripten/fiber.h>
#else
#include <sys/mman.h>
#include <ucontext.h>
#endif

#ifndef __has_feature
#define __has_feature(name) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#define WITH_ASAN
#include <sanitizer/asan_interface.h>
#endif
#if defined(__SANITIZE_THREAD__) || __has_feature(thread_sanitizer)
#define WITH_TSAN
#include <sanitizer/tsan_interface.h>
#endif

/* Address space rather than memory: only the pages that a guest's nesting reaches are touched. */
enum { STACK_SIZE = 8 << 20, STACK_RESERVE = 256 << 10 };

/* One side of a switch: the host's, or the fiber's. */
typedef struct Side {
#ifdef __EMSCRIPTEN__
    emscripten_fiber_t context;
    char unwound[4 << 20]; /* where Asyncify keeps the locals of a suspended side */
#else
    ucontext_t context;
#endif
    const void *stack;
    size_t stack_size;
    void *sanitizer_state;
} Side;

struct Fiber {
    Side host, own;
    void *stack;
    void (*entry)(void *argument);
    void *argument;
    bool running;
};

static void start(Fiber *fiber);

/* ---- The platform ---- */

#ifdef __EMSCRIPTEN__

static void *allocate_stack(void) {
    return aligned_alloc(16, STACK_SIZE);
}

static void free_stack(void *stack) {
    free(stack);
}

static void start_from_pointer(void *fiber) {
    start(fiber);
}

static void make_context(Fiber *fiber) {
    emscripten_fiber_init(&fiber->own.context, start_from_pointer, fiber, fiber->stack, STACK_SIZE,
                          fiber->own.unwound, sizeof fiber->own.unwound);
}

static void note_host_context(Side *host) {
    emscripten_fiber_init_from_current_context(&host->context, host->unwound, sizeof host->unwound);
}

static void swap_contexts(Side *from, Side *to) {
    emscripten_fiber_swap(&from->context, &to->context);
}

// clang-format off
EM_JS(bool, engine_can_nest, (int calls), {
    function nest(left) { return left ? nest(left - 1) + 1 : 0; }
    try { return nest(calls) === calls; } catch (overflow) { return false; }
})
// clang-format on

/* The browser keeps the calls themselves on a smaller stack, which can only be sounded by trial. */
static bool call_stack_is_low(size_t used) {
    enum { SHALLOW = 8 << 10, RESERVE_CALLS = 2000 };
    return used > SHALLOW && !engine_can_nest(RESERVE_CALLS);
}

#else

static void *allocate_stack(void) {
    enum { GUARD_SIZE = 64 << 10 };
    void *stack = mmap(NULL, STACK_SIZE, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stack == MAP_FAILED) return NULL;
    mprotect(stack, GUARD_SIZE, PROT_NONE);
    return stack;
}

static void free_stack(void *stack) {
    munmap(stack, STACK_SIZE);
}

/* makecontext passes only ints. */
static void start_from_halves(unsigned high, unsigned low) {
    start((Fiber *)(uintptr_t)((uint64_t)high << 32 | low)); // NOLINT(performance-no-int-to-ptr)
}

static void make_context(Fiber *fiber) {
    ucontext_t *context = &fiber->own.context;
    getcontext(context);
    context->uc_stack = (stack_t){.ss_sp = fiber->stack, .ss_size = STACK_SIZE};
    uint64_t address = (uintptr_t)fiber;
    makecontext(context, (void (*)(void))start_from_halves, 2, (unsigned)(address >> 32),
                (unsigned)address);
    context->uc_stack = (stack_t){0}; /* or AddressSanitizer clears all of it at each switch */
}

static void note_host_context(Side *host) {
    (void)host;
}

static void swap_contexts(Side *from, Side *to) {
    swapcontext(&from->context, &to->context);
}

static bool call_stack_is_low(size_t used) {
    (void)used;
    return false;
}

#endif

/* ---- The sanitizers, which must be told when the stack changes ---- */

static void announce_departure(Side *from, const Side *to) {
#if defined(WITH_ASAN)
    __sanitizer_start_switch_fiber(&from->sanitizer_state, to->stack, to->stack_size);
#elif defined(WITH_TSAN)
    from->sanitizer_state = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(to->sanitizer_state ? to->sanitizer_state : __tsan_create_fiber(0), 0);
#else
    (void)from, (void)to;
#endif
}

static void announce_arrival(const Side *at, Side *from) {
#ifdef WITH_ASAN
    __sanitizer_finish_switch_fiber(at->sanitizer_state, &from->stack, &from->stack_size);
#else
    (void)at, (void)from;
#endif
}

static void announce_end(Side *side) {
#if defined(WITH_ASAN)
    ASAN_UNPOISON_MEMORY_REGION(side->stack, side->stack_size);
#elif defined(WITH_TSAN)
    if (side->sanitizer_state) __tsan_destroy_fiber(side->sanitizer_state);
#endif
    side->sanitizer_state = NULL;
}

/* ---- Fibers ---- */

static void switch_sides(Side *from, Side *to) {
    announce_departure(from, to);
    swap_contexts(from, to);
    announce_arrival(from, to);
}

static void start(Fiber *fiber) {
    announce_arrival(&fiber->own, &fiber->host);
    fiber->entry(fiber->argument);
    abort();
}

Fiber *fiber_create(void (*entry)(void *argument), void *argument) {
    Fiber *fiber = calloc(1, sizeof *fiber);
    void *stack = fiber ? allocate_stack() : NULL;
    if (!stack) {
        free(fiber);
        return NULL;
    }
    fiber->own.stack = fiber->stack = stack;
    fiber->own.stack_size = STACK_SIZE;
    fiber->entry = entry;
    fiber->argument = argument;
    return fiber;
}

void fiber_destroy(Fiber *fiber) {
    if (!fiber) return;
    fiber_restart(fiber);
    free_stack(fiber->stack);
    free(fiber);
}

void fiber_restart(Fiber *fiber) {
    if (fiber->running) announce_end(&fiber->own);
    fiber->running = false;
}

void fiber_resume(Fiber *fiber) {
    if (!fiber->running) make_context(fiber);
    fiber->running = true;
    note_host_context(&fiber->host);
    switch_sides(&fiber->host, &fiber->own);
}

void fiber_yield(Fiber *fiber) {
    switch_sides(&fiber->own, &fiber->host);
}

bool fiber_stack_is_low(const Fiber *fiber) {
    size_t left = (uintptr_t)__builtin_frame_address(0) - (uintptr_t)fiber->stack;
    if (left > STACK_SIZE) return false; /* on another stack */
    return left < STACK_RESERVE || call_stack_is_low(STACK_SIZE - left);
}
