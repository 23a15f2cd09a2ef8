/* <complex.h> with C11's CMPLX, which glibc defines only for GCC. */
#ifndef HL_BASE_COMPLEX_COMPAT_H
#define HL_BASE_COMPLEX_COMPAT_H

#include <complex.h>

#ifndef CMPLX
#define CMPLX(real, imaginary) __builtin_complex((double)(real), (double)(imaginary))
#endif

#endif
