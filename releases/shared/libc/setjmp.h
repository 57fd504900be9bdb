// LLVM turns calls of setjmp and longjmp into wasm exceptions. extras.c has the functions that it then calls.
#ifndef _SETJMP_H
#define _SETJMP_H

#ifdef __cplusplus
extern "C" {
#endif

// As large as on x86-64.
typedef struct __jmp_buf_tag {
    unsigned long long __words[25];
} jmp_buf[1];
typedef jmp_buf sigjmp_buf;

int setjmp(jmp_buf) __attribute__((__returns_twice__));
void longjmp(jmp_buf, int) __attribute__((__noreturn__));

// LLVM knows only those two names.
#define setjmp setjmp
#define _setjmp setjmp
#define _longjmp longjmp
#define sigsetjmp(env, saves_mask) setjmp(env)
#define siglongjmp longjmp

#ifdef __cplusplus
}
#endif

#endif
