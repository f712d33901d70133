package org.depot;

class Ledger {
  private static final Tally TALLY = new Tally();

  static class Tally {
    int items;
  }

  static void count() {
    TALLY.items++;
  }
}
