// expect: verified
// report: no signal arrives
// Signal sets, masks and handlers are remembered.
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

void handle(int number) { assert(!number); }

int main(void) {
    sigset_t set, old;
    assert(sigfillset(&set) == 0 && sigdelset(&set, SIGINT) == 0 && sigdelset(&set, 0) == -1);
    assert(sigismember(&set, SIGINT) == 0 && sigismember(&set, SIGTERM) == 1);
    assert(sigemptyset(&set) == 0 && sigaddset(&set, SIGUSR1) == 0 && sigaddset(&set, SIGKILL) == 0);
    assert(sigaddset(&set, 99) == -1 && errno == EINVAL && sigismember(&set, 99) == -1);
    assert(pthread_sigmask(SIG_SETMASK, &set, NULL) == 0);
    assert(pthread_sigmask(77, &set, NULL) == EINVAL && sigprocmask(77, &set, NULL) == -1);
    assert(sigprocmask(SIG_UNBLOCK, &set, &old) == 0);
    assert(sigismember(&old, SIGUSR1) && !sigismember(&old, SIGKILL));
    assert(pthread_sigmask(SIG_BLOCK, NULL, &old) == 0 && !sigismember(&old, SIGUSR1));

    struct sigaction action;
    assert(signal(SIGUSR2, handle) == SIG_DFL && signal(SIGKILL, handle) == SIG_ERR);
    assert(sigaction(SIGUSR2, NULL, &action) == 0 && action.sa_handler == handle);
    assert(sigaction(SIGSTOP, &action, NULL) == -1 && errno == EINVAL);
    assert(raise(0) == 0 && raise(99) == -1 && alarm(100) == 0 && alarm(0) > 0);
}
