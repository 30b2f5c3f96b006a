/* Counting bits, for the arithmetic of both families. */
#ifndef CORE_BITS_H
#define CORE_BITS_H

#include <stdint.h>

#if defined(__x86_64__) && !defined(__LZCNT__)
/* BSR is microcoded on AMD processors, and LZCNT is not in the base instruction set. But where
 * LZCNT is missing its encoding runs as BSR, whose result is LZCNT's XOR 63. */
static inline uint64_t lzcnt_or_bsr(uint64_t bits) {
    uint64_t count;
    __asm__("lzcnt %1, %0" : "=r"(count) : "r"(bits));
    return count;
}

/* `bits` must not be zero. */
static inline int leading_zeros(uint64_t bits) {
    return (int)(lzcnt_or_bsr(bits) ^ lzcnt_or_bsr(UINT64_MAX));
}
#else
static inline int leading_zeros(uint64_t bits) {
    return __builtin_clzll(bits);
}
#endif

#endif
