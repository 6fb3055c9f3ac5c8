// expect: undefined
// modes: str
// The least 128-bit number has no negation.
int main(int argc, char **argv)
{
    __int128 least = (__int128)((unsigned __int128)1 << 127);
    return least / -argc > 0; // HERE
}
