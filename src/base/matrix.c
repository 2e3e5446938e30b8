#include "durations/base/matrix.h"

#include <math.h>

bool matrix_factor(double *a, size_t k) {
    for (size_t i = 0; i < k; i++) {
        for (size_t j = 0; j <= i; j++) {
            double rest = a[i * k + j];
            for (size_t m = 0; m < j; m++)
                rest -= a[i * k + m] * a[j * k + m];
            if (j == i && !(rest > 1e-15 * fabs(a[i * k + i])))
                return false;
            a[i * k + j] = j == i ? sqrt(rest) : rest / a[j * k + j];
        }
    }
    return true;
}

void matrix_forward(const double *l, size_t k, double *v) {
    for (size_t i = 0; i < k; i++) {
        for (size_t j = 0; j < i; j++)
            v[i] -= l[i * k + j] * v[j];
        v[i] /= l[i * k + i];
    }
}

void matrix_backward(const double *l, size_t k, double *v) {
    for (size_t i = k; i-- > 0;) {
        for (size_t j = i + 1; j < k; j++)
            v[i] -= l[j * k + i] * v[j];
        v[i] /= l[i * k + i];
    }
}

void matrix_solve(const double *l, size_t k, double *v) {
    matrix_forward(l, k, v);
    matrix_backward(l, k, v);
}
