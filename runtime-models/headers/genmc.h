/* What a harness written for GenMC expects of <genmc.h>. Its annotations only help GenMC to cut
 * its search short, so here each is just the code that it wraps. */
#ifndef LLSTR_GENMC_H
#define LLSTR_GENMC_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void __VERIFIER_assume(bool condition);
int __VERIFIER_nondet_int(void);

void __VERIFIER_loop_begin(void);
void __VERIFIER_spin_start(void);
void __VERIFIER_spin_end(bool may_leave);

typedef pthread_t __VERIFIER_thread_t;
pthread_t __VERIFIER_spawn(void *(*routine)(void *), void *argument);
pthread_t __VERIFIER_spawn_symmetric(void *(*routine)(void *), void *argument, pthread_t twin);
void *__VERIFIER_join(pthread_t thread);
#define __VERIFIER_join_symmetric(thread) ((void)__VERIFIER_join(thread))

#define LLSTR_UNANNOTATED(...) __extension__({ __VA_ARGS__; })
#define __VERIFIER_local_write LLSTR_UNANNOTATED
#define __VERIFIER_final_write LLSTR_UNANNOTATED
#define __VERIFIER_final_CAS LLSTR_UNANNOTATED
#define __VERIFIER_helped_CAS LLSTR_UNANNOTATED
#define __VERIFIER_helping_CAS LLSTR_UNANNOTATED
#define __VERIFIER_speculative_read LLSTR_UNANNOTATED
#define __VERIFIER_confirming_read LLSTR_UNANNOTATED
#define __VERIFIER_confirming_CAS LLSTR_UNANNOTATED
#define __VERIFIER_optional LLSTR_UNANNOTATED

typedef struct llstr_hazard __VERIFIER_hp_t;
__VERIFIER_hp_t *__VERIFIER_hp_alloc(void);
void *__VERIFIER_hp_protect(__VERIFIER_hp_t *hazard, const volatile void *pointer_to_pointer);
void __VERIFIER_hp_clear(__VERIFIER_hp_t *hazard);
void __VERIFIER_hp_free(__VERIFIER_hp_t *hazard);
void __VERIFIER_hp_retire(void *object);

#endif
