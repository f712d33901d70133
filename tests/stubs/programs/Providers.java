import finder.Finder;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

public class Providers {
  enum Colour { RED }

  public interface Service { Object serve(); }

  public static class Impl implements Service {
    @Override
    public Object serve() { return new Object(); }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Tag {}

  @Tag
  static class Tagged {}

  public static void main(String[] args) throws Exception {
    Colour colour = Finder.constant(Colour.class); // @gap colour: reflection
    Object served = Finder.provider(Service.class).serve();
    Tag tag = Finder.annotation(new Tagged(), Tag.class);
  }
}
