// expect: undefined
// flags: --keep-going
// violations: 4
// report: memcpy between overlapping ranges
// report: the format string is not valid for printf
// report: the format string is not valid for sscanf
#include <llstr.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char bytes[8] = "";
    const char *unfinished = "100%";
    switch (llstr_choose(0, 4)) {
    case 0: return !memcpy(bytes + 4, bytes, 4);
    case 1: return !memcpy(bytes + 3, bytes, 4);
    case 2: return printf(unfinished, 0);
    case 3: return sscanf("100", unfinished, bytes);
    case 4: return div(1, bytes[0]).quot;
    }
}
