import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.deser.std.StdDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.StdConverter;
import java.io.IOException;
import java.util.List;
import java.util.Map;

public class JacksonReading {
  enum Tide { EBB, FLOOD }

  record Berth(int number, Tide tide) {}

  static class Page<T> {
    public List<T> items;
  }

  static class BerthPage extends Page<Berth> {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({@JsonSubTypes.Type(value = Yawl.class, name = "yawl"), @JsonSubTypes.Type(value = Tug.class, name = "tug")})
  interface Boat {}

  static class Yawl implements Boat {
    @JsonBackReference public Harbour home;
  }

  record Tug(Berth[] berths) implements Boat {}

  interface Flag {}

  static class Pennant implements Flag {}

  static class FlagReader extends JsonDeserializer<Flag> {
    @Override
    public Flag deserialize(JsonParser parser, DeserializationContext context) {
      return new Pennant(); // @alloc pennant
    }
  }

  interface Depth {}

  record Fathoms(int count) implements Depth {}

  static class DepthReader extends StdDeserializer<Depth> {
    private static final long serialVersionUID = 1;

    DepthReader() { super(Depth.class); }

    @Override
    public Depth deserialize(JsonParser parser, DeserializationContext context) throws IOException {
      JsonNode node = parser.getCodec().readTree(parser);
      return new Fathoms(node.asInt()); // @alloc fathoms
    }
  }

  interface Mooring {}

  record Buoy(Berth berth) implements Mooring {}

  static class ToMooring extends StdConverter<Berth, Mooring> {
    @Override
    public Mooring convert(Berth berth) {
      return new Buoy(berth); // @alloc buoy
    }
  }

  @JsonDeserialize(builder = Crane.Builder.class)
  abstract static class Crane {
    static class Builder {
      Berth berth;

      Builder withBerth(Berth berth) {
        this.berth = berth;
        return this;
      }

      Crane build() {
        return new Crane() {}; // @alloc crane
      }
    }
  }

  static class Chart {}

  static class Harbour {
    private final Chart chart = new Chart(); // @alloc chart
    private final Berth visitors;
    private Map<String, Boat> boats;
    @JsonManagedReference public Yawl pilot;
    @JsonDeserialize(using = FlagReader.class) public Flag flag;
    @JsonDeserialize(converter = ToMooring.class) public Mooring mooring;
    public Depth depth;
    public Crane crane;
    Object other;

    @JsonCreator
    Harbour(@JsonProperty("visitors") Berth visitors) { this.visitors = visitors; }

    void setBoats(Map<String, Boat> boats) { this.boats = boats; }

    @JsonAnySetter
    void note(String name, List<Berth> value) { other = value.get(0); }
  }

  static final ObjectMapper MAPPER =
      new ObjectMapper().registerModule(new SimpleModule().addDeserializer(Depth.class, new DepthReader()));

  static <T> T parse(String text, Class<T> type) throws IOException {
    return MAPPER.readValue(text.replace('\'', '"'), type);
  }

  public static void main(String[] args) throws IOException {
    Harbour harbour = parse("""
        {'visitors': {'number': 1, 'tide': 'EBB'}, 'boats': {'ant': {'kind': 'tug', 'berths': [{}]}}, 'flag': 1, 'depth': 3,
         'pilot': {'kind': 'yawl'}, 'mooring': {}, 'crane': {'berth': {}}, 'spare': [{}]}""", Harbour.class);
    Chart chart = harbour.chart; // @points-to chart: chart
    Berth visitors = harbour.visitors; // @points-to visitors: Berth
    Tide tide = visitors.tide();
    Boat boat = harbour.boats.get("ant"); // @points-to boat: Yawl Tug
    Berth towed = ((Tug) boat).berths()[0]; // @points-to towed: Berth
    Harbour home = harbour.pilot.home; // @points-to home: Harbour
    Flag flag = harbour.flag; // @points-to flag: pennant
    Depth depth = harbour.depth; // @points-to depth: fathoms
    Mooring mooring = harbour.mooring; // @points-to mooring: buoy
    Crane crane = harbour.crane; // @points-to crane: crane
    Object other = harbour.other; // @points-to other: Berth

    String page = "{\"items\": [{}]}";
    Object inherited = parse(page, BerthPage.class).items.get(0); // @points-to inherited: Berth
    Object named = MAPPER.readValue(page, new TypeReference<Page<Chart>>() {}).items.get(0); // @points-to named: Chart
    List<?> built = MAPPER.readValue("[{}]", MAPPER.getTypeFactory().constructCollectionType(List.class, Berth.class));
    Object element = built.get(0); // @points-to element: Berth
    Object byReader = MAPPER.readerFor(Chart.class).readValue("{}"); // @points-to byReader: Chart
    Object converted = MAPPER.convertValue(Map.of("number", 2), Berth.class); // @points-to converted: Berth
    Object untyped = MAPPER.readValue("{\"a\": [1, \"b\"]}", Map.class).get("a"); // @includes untyped: List
    BerthPage updated = new BerthPage();
    MAPPER.readerForUpdating(updated).readValue(page);
    Object added = updated.items.get(0); // @points-to added: Berth
  }
}
