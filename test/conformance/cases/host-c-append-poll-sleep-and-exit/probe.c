#include <dirent.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static void append(void) {
    char text[16] = {0};
    FILE *file = fopen("log.txt", "a+");
    fputs("one", file);
    rewind(file);
    fputs("X", file);
    rewind(file);
    printf("appended: %s\n", fgets(text, sizeof text, file));
    fclose(file);
}

static void sleep_until(void) {
    struct timespec deadline, now;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_nsec += 20000000;
    deadline.tv_sec += deadline.tv_nsec / 1000000000;
    deadline.tv_nsec %= 1000000000;
    int status = clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &deadline, NULL);
    clock_gettime(CLOCK_REALTIME, &now);
    int reached = now.tv_sec > deadline.tv_sec || (now.tv_sec == deadline.tv_sec && now.tv_nsec >= deadline.tv_nsec);
    printf("absolute sleep: %d, reached: %d\n", status, reached);
}

static void list(void) {
    int entries = 0;
    mkdir("box", 0777);
    fclose(fopen("box/thing", "w"));
    DIR *dir = opendir("box");
    while (readdir(dir)) entries++;
    closedir(dir);
    printf("entries with the dots: %d\n", entries);
}

void probe(void) {
    append();
    sleep_until();
    list();
    struct pollfd input = {.fd = 0, .events = POLLIN};
    int ready = poll(&input, 1, 10000);
    printf("poll: %d, readable: %d\n", ready, (input.revents & POLLIN) != 0);
    printf("poll of nothing: %d\n", poll(NULL, 0, 5));
    int failed = lseek(1, 0, SEEK_CUR) == -1;
    printf("tell on stdout is ESPIPE: %d, isatty: %d\n", failed && errno == ESPIPE, isatty(1));
    exit(-1);
}
