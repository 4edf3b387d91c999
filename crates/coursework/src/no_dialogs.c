/* Linked into a program on Windows, so that a crash ends it at once and opens no dialog. */

#ifdef __cplusplus
extern "C"
#endif
__declspec(dllimport) unsigned __stdcall SetErrorMode(unsigned mode);

/* The priority puts this before the constructors of the program's globals. */
__attribute__((constructor(101))) static void open_no_dialogs(void) {
    enum { FAIL_CRITICAL_ERRORS = 1, NO_FAULT_BOX = 2 };
    SetErrorMode(FAIL_CRITICAL_ERRORS | NO_FAULT_BOX);
}
