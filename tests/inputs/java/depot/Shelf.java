package org.depot;

public interface Shelf {
  void put(Object item);

  Object take();
}
