#include <dirent.h>
#include <inttypes.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>

static jmp_buf outer, inner;
static volatile sig_atomic_t seen;

static void on_signal(int number) { seen = number; }
static int ascending(const void *a, const void *b) { return *(const long *)a > *(const long *)b ? 1 : -1; }

static void descend(int depth, jmp_buf *target) {
    if (depth == 0) longjmp(*target, 7);
    descend(depth - 1, target);
}

static void jump_past(void) {
    if (setjmp(inner) == 0) descend(3, &inner);
    descend(3, &outer);
}

int report(void) {
    long values[] = {strtol("9000000000", NULL, 10), -3, 5};
    qsort(values, 3, sizeof *values, ascending);
    printf("%ld %zu %" PRId64 " %.2f %d\n", values[2], (size_t)SIZE_MAX, INT64_MIN, pow(values[1], 0.5), abs(-4));

    for (volatile int round = 0; round < 2; round++) {
        int value = setjmp(outer);
        if (value == 0) jump_past();
        printf("jumped with %d\n", value);
    }

    signal(SIGINT, on_signal);
    raise(SIGINT);
    printf("signal %d, %d\n", seen, signal(SIGINT, SIG_IGN) == on_signal && raise(SIGINT) == 0);

    char line[32];
    FILE *file = tmpfile();
    fputs("12 kept\n", file);
    rewind(file);
    long number;
    fscanf(file, "%ld %s", &number, line);
    printf("%ld %s %ld\n", number, line, ftell(file));
    fclose(file);

    struct stat status;
    int entries = 0;
    DIR *folder = opendir(".");
    for (struct dirent *entry; (entry = readdir(folder));) entries += strcmp(entry->d_name, "lib.c") == 0;
    closedir(folder);
    printf("%d %d\n", entries, stat("lib.c", &status) == 0 && S_ISREG(status.st_mode));

    char *page = mmap(NULL, 10000, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    int byte = page[9999];
    struct timespec now;
    printf("%d %d %d\n", byte, munmap(page, 10000), clock_gettime(CLOCK_MONOTONIC, &now) == 0 && clock() >= 0);

    char *grown = NULL;
    for (size_t size = 1; size < 5000000; size *= 3) memset(grown = realloc(grown, size), 1, size);
    free(grown);
    return fflush(stdout);
}
