// expect: inconclusive
// modes: str
// The size of this array wraps round to 0, and must not be taken for that.
int main(int argc, char **argv)
{
    long array[(unsigned long)argc << 61];
    array[0] = 1;
}
