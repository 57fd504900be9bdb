int triple(int value) {
    return value * 3;
}
