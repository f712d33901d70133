package platform;

import java.io.*;

public class SerializedUncast {
  static class Used implements Serializable {}
  static class Unused implements Serializable {}

  static final class Money implements Serializable {
    Object writeReplace() { return new Form(); }
  }

  static class Form implements Serializable {
    Object readResolve() { return new Money(); } // @alloc money
  }

  public static void main(String[] args) throws Exception {
    new Used();
    ObjectInput in = new ObjectInputStream(System.in);
    Object any = in.readObject(); // @alloc used: Used @alloc unused: Unused @includes any: used @excludes any: unused @gap any: reflection
    Money money = (Money) in.readObject(); // @includes money: money @gap money: none
  }
}
