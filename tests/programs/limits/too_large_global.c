// expect: error
// message: enormous
char enormous[1ul << 30];
int main(void) { return enormous[5]; }
