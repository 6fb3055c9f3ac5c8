// expect: error
// modes: str
// message: "movl $1, %eax; cpuid" is not supported
// Assembly that llstr does not know is an error only where it is reached.
int main(int argc, char **argv)
{
    if (argc > 1)
        asm volatile("syscall");
    asm volatile("movl $1, %%eax\n\tcpuid" ::: "eax", "ebx", "ecx", "edx"); // HERE
}
