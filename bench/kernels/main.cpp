#include <benchmark/benchmark.h>

#include <iostream>

#include "bench/kernels/kernels.h"

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) {
    std::cerr << "usage: jpta_kernels JAR [Google Benchmark's options]\n";
    return 2;
  }
  if (const auto error = jpta::kernels::add_class_file_kernels(argv[1])) {
    std::cerr << "jpta_kernels: " << error->message << '\n';
    return 3;
  }
  jpta::kernels::add_set_kernels();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}
