/* lost_update.c with an array of 1 MB that the threads never touch. */
#define main lost_update
#include "lost_update.c"
#undef main

char ballast[1 << 20];

int main(void)
{
    ballast[0] = 1; /* or the array would be left out of the program */
    return lost_update();
}
