package core;

/** Starting a thread calls its run method, or that of its task. */
public class Threads {
  static class Baker extends Thread {
    Object dough;
    Object oven;

    @Override
    public void run() {
      oven = dough; // @points-to this: baker
    }
  }

  static class Delivery implements Runnable {
    Object parcel;

    @Override
    public void run() {
      parcel = new Object(); // @alloc parcel @points-to this: delivery
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Baker baker = new Baker(); // @alloc baker
    baker.dough = new Object(); // @alloc dough
    baker.start();
    baker.join();
    Object bread = baker.oven; // @points-to bread: dough

    Delivery delivery = new Delivery(); // @alloc delivery
    Thread courier = new Thread(delivery);
    courier.start();
    courier.join();
    Object arrived = delivery.parcel; // @points-to arrived: parcel
  }
}
