// part of: tests/csmith/check
// Runs generated.c, and asserts that the checksum which it would print is CHECKSUM.
#include <assert.h>
#include <stdint.h>

#define main generated_main
#include "generated.c"
#undef main

int main(int argc, char **argv)
{
    ((int (*)(int, char **))generated_main)(argc, argv);
    assert((uint32_t)~crc32_context == (uint32_t)(CHECKSUM));
}
