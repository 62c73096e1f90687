/* SPDX-License-Identifier: GPL-3.0-or-later */

// The linear pipeline as one would write it for SystemC: a thread for each station, and FIFOs.
// Usage: rival-systemc ITEMS SD PLACES. Prints AC+ and the processor seconds that the run took.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <memory>
#include <random>
#include <string>
#include <systemc>
#include <vector>

namespace
{

constexpr int n_stations = 5;
constexpr double mean = 50;

struct Station : sc_core::sc_module {
    SC_HAS_PROCESS(Station);

    Station(const sc_core::sc_module_name &name, long count, double sd, unsigned seed)
        : sc_module(name), items(count), generator(seed), time(mean, sd)
    {
        SC_THREAD(work);
    }

    void work()
    {
        for (long item = 0; item < items; item++) {
            if (input)
                input->read();
            wait(std::max(time(generator), 0.0), sc_core::SC_NS);
            if (output)
                output->write(item);
            if (item == 0)
                first = sc_core::sc_time_stamp();
        }
    }

    long items;
    std::mt19937_64 generator;
    std::normal_distribution<double> time;
    sc_core::sc_fifo<long> *input = nullptr;
    sc_core::sc_fifo<long> *output = nullptr;
    sc_core::sc_time first;
};

} // namespace

int sc_main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    const long items = std::stol(argv[1]);
    std::vector<std::unique_ptr<Station>> stations;
    std::vector<std::unique_ptr<sc_core::sc_fifo<long>>> buffers;
    for (int i = 0; i < n_stations; i++) {
        stations.push_back(std::make_unique<Station>(sc_core::sc_gen_unique_name("station"), items,
                                                     std::stod(argv[2]), i + 1));
        if (i > 0) {
            buffers.push_back(std::make_unique<sc_core::sc_fifo<long>>(std::stoi(argv[3])));
            stations[i - 1]->output = stations[i]->input = buffers.back().get();
        }
    }
    const std::clock_t start = std::clock();
    sc_core::sc_start();
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    const double span = (sc_core::sc_time_stamp() - stations.back()->first).to_seconds() * 1e9;
    std::printf("%.9g %.9g\n", span / static_cast<double>(items - 1), seconds);
    return 0;
}
