// The peers' side of the protocol that speed/peer.rs describes.
#pragma once

#include <chrono>
#include <cstdint>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Words = std::vector<uint64_t>;

// The next input.
inline Words input() {
    std::string line;
    std::getline(std::cin, line);
    std::istringstream stream(line);
    Words words;
    for (uint64_t word; stream >> word;) words.push_back(word);
    return words;
}

// Takes one step, prints the answer, and then times as many steps as each request asks for.
template <class Step, class Answer> int serve(Step step, Answer answer) {
    step();
    for (uint64_t word : answer()) std::cout << word << ' ';
    std::cout << std::endl;
    for (uint64_t count; std::cin >> count;) {
        auto start = std::chrono::steady_clock::now();
        for (uint64_t i = 0; i < count; i++) {
            step();
            asm volatile("" ::: "memory");
        }
        std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;
        std::cout << time.count() << std::endl;
    }
    return 0;
}
