import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

public class Asserting {
  static class Egg {}

  record Nest(Egg egg) {}

  static class Fallen extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public static void main(String[] args) {
    Egg blue = new Egg(); // @alloc blue
    Egg brown = new Egg(); // @alloc brown
    Egg white = new Egg(); // @alloc white
    List<Nest> nests = new ArrayList<>();
    nests.add(new Nest(blue)); // @alloc nest
    assertThat(nests).as("nests").isNotEmpty().doesNotContain(new Nest(white)).extracting(Nest::egg).allMatch(egg -> {
      Egg tested = egg; // @points-to tested: blue
      return true;
    });
    assertThat(nests).first().satisfies(nest -> {
      Nest first = nest; // @points-to first: nest
    });
    assertThat(Optional.of(brown)).isPresent().hasValueSatisfying(egg -> {
      Egg present = egg; // @points-to present: brown
    });
    assertThat(Map.of("hen", white)).containsKey("hen").allSatisfy((name, egg) -> {
      Egg laid = egg; // @points-to laid: white
    });
    assertThat("egg").startsWith("e").hasSize(3);
    assertThatThrownBy(() -> {
      throw new Fallen(); // @alloc fallen
    }).isInstanceOfSatisfying(Fallen.class, thrown -> {
      Fallen caught = thrown; // @points-to caught: fallen
    });
    Nest still = nests.get(0); // @points-to still: nest
  }
}
