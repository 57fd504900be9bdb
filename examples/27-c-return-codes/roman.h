enum { ROMAN_OK, ROMAN_EMPTY, ROMAN_BAD_LETTER };

/* Reads a numeral made of I, V and X. */
int roman_parse(const char *text, int *value);
