// expect: assertion
// modes: str
// flags: --svcomp
// Calling reach_error is the violation, whatever the program defines it to do.
static void reach_error(void) {}

int main(void)
{
    reach_error(); // HERE
}
