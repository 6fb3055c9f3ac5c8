// expect: undefined
int main(void) {
    int (*beyond)(void) = (int (*)(void))((char *)main + (1ul << 30));
    return beyond(); // HERE
}
