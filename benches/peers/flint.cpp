// A run of Legendre bits from FLINT's Jacobi symbol.
#include "serve.h"

#include <flint/ulong_extras.h>

int main() {
    Words given = input();
    uint64_t p = given[0], x = given[1];
    Words bits(given[2]);
    auto run = [&] {
        for (uint64_t &word : bits) {
            word = 0;
            for (int i = 0; i < 64; i++) word |= uint64_t(n_jacobi(x++, p) != 1) << i;
        }
    };
    return serve(run, [&] { return bits; });
}
