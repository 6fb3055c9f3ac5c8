// expect: memory
// modes: none str
// A pointer to a local of an earlier round of the loop is stale.
int main(void)
{
    int *earlier = 0;
    for (int i = 0; i < 2; i++) {
        int local = i;
        if (earlier)
            return *earlier; // HERE
        earlier = &local;
    }
}
