// expect: inconclusive
// message: frames
int descend(int depth) { return descend(depth + 1) + 1; }
int main(void) { return descend(0); }
