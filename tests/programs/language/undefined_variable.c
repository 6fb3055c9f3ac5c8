// expect: error
// modes: str
// message: elsewhere
// A variable that no file defines has no value to assume.
extern int elsewhere;

int main(void)
{
    return elsewhere; // HERE
}
