#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <primecount.hpp>
#include <primesieve.hpp>
#include <thread>

#include "core/primes/jumps.hpp"

using namespace pntcert;

TEST_CASE("counting primes starts no thread of OpenMP, which would exit with 1 if it could not") {
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  // OpenMP keeps the threads that it has started for a thread until that ends.
  std::thread([&] {
    const auto before = threads();
    CHECK(count_primes(10'000'000'000'000) == 346'065'536'839);
    CHECK(nth_prime(100'000'000'000) == 2'760'727'302'517);
    CHECK(threads() <= before);
  }).join();
}

TEST_CASE("counting primes leaves the libraries' thread counts as the host has set them") {
  const int before = primecount::get_num_threads();
  for (const int sieve_threads : {1, 2}) {
    primecount::set_num_threads(3 - sieve_threads);
    primesieve::set_num_threads(sieve_threads);
    const int counting = primecount::get_num_threads();
    const int sieving = primesieve::get_num_threads();
    CHECK(count_primes(1'000'000) == 78'498);
    CHECK(primecount::get_num_threads() == counting);
    CHECK(primesieve::get_num_threads() == sieving);
  }
  primecount::set_num_threads(before);
}

TEST_CASE("a child that is forked while another thread counts can count") {
  std::atomic<int> rounds = 0;
  std::atomic<bool> done = false;
  std::thread counter([&] {
    for (; !done; ++rounds) count_primes(100'000'000'000);
  });
  while (rounds == 0) std::this_thread::yield();
  for (int i = 0; i < 3; ++i) {
    const pid_t child = fork();
    if (child == 0) {
      alarm(60);
      _exit(count_primes(1'000'000) == 78'498 ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    CHECK(status == 0);
  }
  done = true;
  counter.join();
}
