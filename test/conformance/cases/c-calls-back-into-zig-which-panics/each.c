void each_twice(int limit, void (*visit)(int)) {
    for (int i = 0; i < limit; i++) visit(2 * i);
}
