/* For tests only: the one function of Windows 10's bcryptprimitives.dll that Rust's standard
 * library needs. Wine 8 lacks that file. */
#include <stddef.h>

/* RtlGenRandom, under the name that advapi32.dll gives it. */
unsigned char SystemFunction036(void *buffer, unsigned long length);

__declspec(dllexport) int ProcessPrng(void *buffer, size_t length) {
    return SystemFunction036(buffer, (unsigned long)length);
}
