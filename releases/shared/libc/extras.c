// What C programs commonly use and wasi-libc lacks. All are weak, so that a program may bring its own.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define WEAK __attribute__((weak))
#define FAIL(code, result) return errno = (code), (result)

// setjmp and longjmp. The names and parameters are those that LLVM's lowering calls.

struct jump {
    void *frame;
    uint32_t label;
    struct {
        void *env;
        int value;
    } thrown;
};

WEAK void __wasm_longjmp(struct jump *env, int value) {
    env->thrown.env = env;
    env->thrown.value = value == 0 ? 1 : value;
    __builtin_wasm_throw(1, &env->thrown);
}

#if __clang_major__ >= 19

WEAK void __wasm_setjmp(struct jump *env, uint32_t label, void *frame) {
    env->frame = frame;
    env->label = label;
}

WEAK uint32_t __wasm_setjmp_test(struct jump *env, void *frame) {
    return env->frame == frame ? env->label : 0;
}

#else

// Each call of a function that uses setjmp allocates a table, and frees it on return. Ours stays empty: the
// first word of `env`, which LLVM passes to testSetjmp, holds the label and the table's address.
static _Thread_local uint32_t table_size;
#define LABEL_BITS (sizeof(uintptr_t) == 8 ? 32 : 6)
#define FRAME_OF(table) ((uintptr_t)(table) >> 3 << LABEL_BITS)

WEAK uint32_t getTempRet0(void) { return table_size; }

WEAK void setTempRet0(uint32_t size) { table_size = size; }

WEAK void *saveSetjmp(uintptr_t *env, uint32_t label, void *table, uint32_t size) {
    *env = FRAME_OF(table) | label;
    table_size = size;
    return table;
}

WEAK uint32_t testSetjmp(uintptr_t word, void *table, uint32_t size) {
    uintptr_t label = word ^ FRAME_OF(table);
    return label >> LABEL_BITS == 0 ? label : 0;
}

#endif

// Newer LLVMs leave it to the runtime to define the exception's tag.
#if __clang_major__ >= 22
__asm__(".weak __c_longjmp\n.tagtype __c_longjmp "
#ifdef __wasm64__
        "i64"
#else
        "i32"
#endif
        "\n__c_longjmp:");
#endif

// Signals

static struct sigaction actions[NSIG];

WEAK int sigaction(int number, const struct sigaction *restrict action, struct sigaction *restrict old) {
    if (number < 1 || number >= NSIG || (action && (number == SIGKILL || number == SIGSTOP))) FAIL(EINVAL, -1);
    if (old) *old = actions[number];
    if (action) actions[number] = *action;
    return 0;
}

WEAK sighandler_t signal(int number, sighandler_t handler) {
    struct sigaction old, action = {.sa_handler = handler};
    return sigaction(number, &action, &old) == 0 ? old.sa_handler : SIG_ERR;
}

WEAK int sigemptyset(sigset_t *set) { return *set = 0; }

WEAK int raise(int number) {
    if (number < 0 || number >= NSIG) FAIL(EINVAL, -1);
    sighandler_t handler = actions[number].sa_handler;
    if (number == 0 || handler == SIG_IGN) return 0;
    if (handler != SIG_DFL) {
        if (actions[number].sa_flags & SA_RESETHAND) actions[number].sa_handler = SIG_DFL;
        handler(number);
        return 0;
    }
    if (number == SIGCHLD || number == SIGCONT || number == SIGURG || number == SIGWINCH) return 0;
    if (number == SIGABRT) abort();
    // What a shell reports for a process that the signal ended.
    _Exit(128 + number);
}

// Processes

WEAK pid_t getpid(void) { return 2; }

WEAK int system(const char *command) { FAIL(ENOSYS, command ? -1 : 0); }

WEAK FILE *popen(const char *command, const char *mode) { FAIL(ENOSYS, NULL); }

WEAK int pclose(FILE *file) { FAIL(ECHILD, -1); }

WEAK clock_t clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec * CLOCKS_PER_SEC + now.tv_nsec / (1000000000 / CLOCKS_PER_SEC);
}

// Files. This libc's stdio takes no locks.

WEAK void flockfile(FILE *file) {}

WEAK int ftrylockfile(FILE *file) { return 0; }

WEAK void funlockfile(FILE *file) {}

static void fill_template(char *last_six) {
    unsigned char bytes[6];
    getentropy(bytes, sizeof bytes);
    for (size_t i = 0; i < sizeof bytes; i++) last_six[i] = 'a' + bytes[i] % 26;
}

WEAK int mkstemp(char *template) {
    size_t length = strlen(template);
    if (length < 6 || strcmp(template + length - 6, "XXXXXX") != 0) FAIL(EINVAL, -1);
    for (;;) {
        fill_template(template + length - 6);
        int fd = open(template, O_RDWR | O_CREAT | O_EXCL, 0600);
        if (fd >= 0 || errno != EEXIST) return fd;
    }
}

WEAK char *tmpnam(char *buffer) {
    static char own[L_tmpnam];
    char *name = strcpy(buffer ? buffer : own, "/tmp/tmpnam_XXXXXX");
    do fill_template(name + strlen(name) - 6);
    while (access(name, F_OK) == 0);
    return name;
}

WEAK FILE *tmpfile(void) {
    char name[] = "/tmp/tmpfile_XXXXXX";
    int fd = mkstemp(name);
    if (fd < 0) return NULL;
    unlink(name);
    return fdopen(fd, "w+");
}

// mmap. A mapping is a block from malloc, with a copy of the file if there is one.

#define MAPPING_ALIGNMENT 4096

static struct mapping {
    struct mapping *next;
    void *start;
    size_t length;
} *mappings;
static _Atomic int mappings_lock;

#define LOCK() while (__c11_atomic_exchange(&mappings_lock, 1, __ATOMIC_ACQUIRE))
#define UNLOCK() (mappings_lock = 0)

WEAK void *mmap(void *hint, size_t length, int protection, int flags, int fd, off_t offset) {
    int writes_to_file = !(flags & MAP_ANONYMOUS) && (flags & MAP_SHARED) && (protection & PROT_WRITE);
    if (length == 0 || (flags & MAP_FIXED)) FAIL(EINVAL, MAP_FAILED);
    if (writes_to_file) FAIL(ENODEV, MAP_FAILED);
    if (length > PTRDIFF_MAX) FAIL(ENOMEM, MAP_FAILED);
    size_t whole = (length + MAPPING_ALIGNMENT - 1) & -MAPPING_ALIGNMENT;
    char *start = aligned_alloc(MAPPING_ALIGNMENT, whole + MAPPING_ALIGNMENT);
    if (!start) FAIL(ENOMEM, MAP_FAILED);
    memset(start, 0, whole);
    if (!(flags & MAP_ANONYMOUS) && pread(fd, start, whole, offset) < 0) return free(start), MAP_FAILED;
    struct mapping *mapping = (struct mapping *)(start + whole);
    LOCK();
    *mapping = (struct mapping){mappings, start, length};
    mappings = mapping;
    UNLOCK();
    return start;
}

// Protections have no effect, as in `mmap`.
WEAK int mprotect(void *start, size_t length, int protection) {
    if ((uintptr_t)start % MAPPING_ALIGNMENT != 0) FAIL(EINVAL, -1);
    return 0;
}

// Unmapping a part keeps the whole block.
WEAK int munmap(void *start, size_t length) {
    if (length == 0 || (uintptr_t)start % MAPPING_ALIGNMENT != 0) FAIL(EINVAL, -1);
    LOCK();
    struct mapping **link = &mappings;
    while (*link && !((*link)->start == start && (*link)->length <= length)) link = &(*link)->next;
    int is_whole = *link != NULL;
    if (is_whole) *link = (*link)->next;
    UNLOCK();
    if (is_whole) free(start);
    return 0;
}
