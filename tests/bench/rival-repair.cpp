/* SPDX-License-Identifier: GPL-3.0-or-later */

// The machine repair model as one would write it for SystemC: a thread for each client, and a
// mutex. Usage: rival-repair CLIENTS ROUNDS. Prints the total time and the processor seconds that
// it took.
#include <cstdio>
#include <ctime>
#include <random>
#include <string>
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <systemc>

int sc_main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    const long rounds = std::stol(argv[2]);
    sc_core::sc_mutex server("server");
    std::mt19937_64 generator(1);
    std::exponential_distribution<double> think(0.1), service(1);
    for (int client = std::stoi(argv[1]); client > 0; client--) {
        sc_core::sc_spawn([&] {
            for (long round = 0; round < rounds; round++) {
                sc_core::wait(think(generator), sc_core::SC_US);
                server.lock();
                sc_core::wait(service(generator), sc_core::SC_US);
                server.unlock();
            }
        });
    }
    const std::clock_t start = std::clock();
    sc_core::sc_start();
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    std::printf("%.9g %.9g\n", sc_core::sc_time_stamp().to_seconds() * 1e6, seconds);
    return 0;
}
