// expect: undefined
// modes: str
// message: division by zero
// A division fails even if nothing uses it, and Clang could fold it.
int main(void)
{
    (void)(1 / 0); // HERE
}
