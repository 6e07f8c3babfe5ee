// FFHT's transform of the signs that a string of bits gives.
#include <fht.h>

#include "serve.h"

int main() {
    Words bits = input();
    size_t length = 64 * bits.size();
    float *data = static_cast<float *>(aligned_alloc(64, length * sizeof(float)));
    for (size_t i = 0; i < length; i++) data[i] = bits[i / 64] >> i % 64 & 1 ? -1 : 1;
    auto sample = [&] {
        Words entries;
        for (size_t i = 0; i < length; i += 1021) entries.push_back(int64_t(data[i]));
        return entries;
    };
    return serve([&] { fht_float(data, __builtin_ctzll(length)); }, sample);
}
