// The class that the benchmark recompiles, to make the other type each time.
class Supply {
  static Object make() {
    return new Even();
  }
}
