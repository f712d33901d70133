package org.depot;

public class Shelves {
  public static Shelf open() {
    return new Rack();
  }
}
