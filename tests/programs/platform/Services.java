package platform;

import java.util.ServiceLoader;

public class Services {
  public interface Codec {}
  public interface Timer {}
  public interface Lost {}
  public static class Zip implements Codec {}
  public static class Unlisted implements Codec {}
  public static class Clock implements Timer {}

  public static class Tar {
    public static Codec provider() {
      return new Codec() {}; // @alloc tar
    }
  }

  public static void main(String[] args) throws Exception {
    ServiceLoader<Codec> loader = ServiceLoader.load(Codec.class); // @alloc zip: Zip
    Object next = loader.iterator().next(); // @points-to next: zip tar @gap next: none
    Object first = loader.findFirst().get(); // @points-to first: zip tar
    Object streamed = loader.stream().map(ServiceLoader.Provider::get).findAny().get(); // @points-to streamed: zip tar
    Iterable<Codec> iterable = loader;
    Object iterated = iterable.iterator().next(); // @points-to iterated: zip tar

    Object lost = ServiceLoader.load(Lost.class).iterator().next(); // @gap lost: missing-class

    ServiceLoader<?> any = ServiceLoader.load(Class.forName(args[0])); // @alloc clock: Clock @alloc other: Zip
    Timer timer = (Timer) any.iterator().next(); // @includes timer: clock @excludes timer: other
  }
}
