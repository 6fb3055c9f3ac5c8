// expect: inconclusive
// message: 256
// The size in bytes wraps around to 8.
int main(void) {
    unsigned long count = (1ul << 61) + 1;
    long cells[count];
    cells[0] = 1;
    return (int)cells[0];
}
