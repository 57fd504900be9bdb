#include "roman.h"

static int worth(char c) {
    return c == 'I' ? 1 : c == 'V' ? 5 : c == 'X' ? 10 : 0;
}

int roman_parse(const char *text, int *value) {
    if (*text == '\0') return ROMAN_EMPTY;
    for (*value = 0; *text != '\0'; text++) {
        int here = worth(text[0]);
        if (here == 0) return ROMAN_BAD_LETTER;
        *value += here < worth(text[1]) ? -here : here;
    }
    return ROMAN_OK;
}
