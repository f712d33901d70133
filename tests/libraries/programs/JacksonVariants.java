import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

public class JacksonVariants {
  interface Fruit {}

  static class Pear implements Fruit {
    public String name;
  }

  static class Pears extends ArrayList<Pear> {
    private static final long serialVersionUID = 1;
  }

  enum Season {
    AUTUMN;

    @JsonCreator
    static Season of(String text) { return AUTUMN; }
  }

  public static class Label {
    final String text;

    public Label(String text) { this.text = text; }
  }

  static class Box<T> {
    final T content;

    @JsonCreator
    Box(@JsonProperty("content") T content) { this.content = content; }
  }

  static class Depot { public Crate crate; }

  static class Crate { public Tray tray; }

  static class Tray { public Set<Pear> pears; }

  @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
  static class Orchard {
    @JsonDeserialize(contentAs = Pear.class) private List<Fruit> fruit;
    private Map<Label, Pears> rows;
    private Season season;
    private JsonNode extra;
    @JsonUnwrapped private Depot depot;
    private final transient List<Pear> fallen = new ArrayList<>();

    public List<Pear> getWindfalls() { return fallen; }
  }

  public static void main(String[] args) throws IOException {
    ObjectMapper mapper = JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();
    Orchard orchard = mapper.readValue(new StringReader("""
        {"fruit": [{"name": "a"}], "rows": {"east": [{}]}, "season": "fall", "extra": {"a": 1}, "windfalls": [{}],
         "crate": {"tray": {"pears": [{}]}}}"""), Orchard.class);
    Fruit fruit = orchard.fruit.get(0); // @points-to fruit: Pear
    Object label = orchard.rows.keySet().iterator().next(); // @points-to label: Label
    Pear inRow = orchard.rows.values().iterator().next().get(0); // @includes inRow: Pear
    Season season = orchard.season;
    JsonNode extra = orchard.extra.get("a");
    Object deep = orchard.depot.crate.tray.pears.iterator().next(); // @points-to deep: Pear
    Object fallen = orchard.fallen.get(0); // @points-to fallen: Pear

    Object boxed = mapper.readValue("{\"content\": {}}", new TypeReference<Box<Pear>>() {}).content; // @points-to boxed: Pear
    JavaType type = mapper.getTypeFactory().constructParametricType(List.class, Pear.class);
    List<?> listed = mapper.readValue("[{}]", type);
    Object element = listed.get(0); // @points-to element: Pear
    Object inArray = mapper.readValue("[{}]", Pear[].class)[0]; // @points-to inArray: Pear
    MappingIterator<?> each = mapper.readerFor(Pear.class).readValues("{} {}");
    Object next = each.next(); // @points-to next: Pear
    Object rest = each.readAll().get(0); // @points-to rest: Pear
    ObjectNode tree = mapper.createObjectNode().put("name", "conference");
    Pear fromTree = mapper.treeToValue(tree, Pear.class); // @points-to fromTree: Pear
    String name = fromTree.name;
    JsonParser parser = mapper.getFactory().createParser("{}");
    Object parsed = parser.readValueAs(Pear.class); // @points-to parsed: Pear
  }
}
