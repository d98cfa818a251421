/* Rust's standard library takes its random numbers from bcryptprimitives.dll, which wine lacks
   before version 8.15. This is that one function. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T length) {
    return RtlGenRandom(data, (ULONG)length);
}
