package org.depot;

class Rack implements Shelf {
  private Object item;

  @Override
  public void put(Object item) {
    this.item = item;
    Ledger.count();
  }

  @Override
  public Object take() {
    return item;
  }
}
