// expect: memory
// modes: none str
// The address never passes through a variable, and still outlives the array.
int main(void)
{
    return ({ int local[2] = {1, 2}; local; })[1]; // HERE
}
