/* Linked into a program on Windows, so that it runs as it would for the judge. */

#include <fcntl.h>
#include <io.h>

#ifdef __cplusplus
extern "C"
#endif
__declspec(dllimport) unsigned __stdcall SetErrorMode(unsigned mode);

/* The priority puts this before the constructors of the program's globals. */
__attribute__((constructor(101))) static void run_as_for_the_judge(void) {
    /* A crash ends it at once, and opens no dialog. */
    enum { FAIL_CRITICAL_ERRORS = 1, NO_FAULT_BOX = 2 };
    SetErrorMode(FAIL_CRITICAL_ERRORS | NO_FAULT_BOX);
    /* In text mode, positions in a file with LF line ends are miscounted. */
    _setmode(0, _O_BINARY);
}
