package context;

/** Fluent setters return their own receiver, and each product gets its own builder's parts. */
public class Builders {
  record Letter(Object sender, Object body) {}

  static class Builder {
    Object sender;
    Object body;

    static Builder start() {
      return new Builder();
    }

    Builder from(Object sender) {
      this.sender = sender;
      return this;
    }

    Builder saying(Object body) {
      this.body = body;
      return this;
    }

    Letter build() {
      return new Letter(sender, body);
    }
  }

  public static void main(String[] args) {
    Letter bill = Builder.start().from("bank").saying("pay").build();
    Letter card = Builder.start().from("aunt").saying("hello").build();
    Object sender = bill.sender(); // @points-to sender: "bank"
    Object body = card.body(); // @points-to body: "hello" @points-to bill.body: "pay"
  }
}
