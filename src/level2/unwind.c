#include "level2/unwind.h"

#include "level2/firmware.h"

void l2_run_from_root(Level2 *l2, L2Task *first) {
    l2->unwind.next = first;
    (void)setjmp(l2->unwind.root);
    for (;;) {
        l2_basic_unwound(l2);
        l2->unwind.next(l2);
    }
}

void l2_jump(Level2 *l2, L2Task *task) {
    l2->unwind.next = task;
    longjmp(l2->unwind.root, 1);
}
