import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.InstanceCreator;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;

public class GsonBinding {
  static class Bell {
    final String note;

    Bell(String note) { this.note = note; }
  }

  interface Rope {}

  static class Hemp implements Rope {}

  interface Clock {}

  static class Turret implements Clock {}

  static class ClockAdapter extends TypeAdapter<Clock> {
    @Override
    public void write(JsonWriter out, Clock clock) throws IOException {
      Clock written = clock; // @points-to written: turret
      out.value(1);
    }

    @Override
    public Clock read(JsonReader in) throws IOException {
      in.skipValue();
      return new Turret(); // @alloc turret
    }
  }

  static class Frame {
    Bell tenor;
  }

  static class Tower {
    private Map<String, List<Bell>> bells;
    private Rope rope;
    private Frame frame;
    @JsonAdapter(ClockAdapter.class) private Clock clock;
    private final transient Bell spare = new Bell("f");

    Tower(int unused) {}
  }

  record Peal(Bell first) {}

  public static void main(String[] args) throws IOException {
    JsonDeserializer<Rope> ropes = (json, type, context) -> {
      return new Hemp(); // @alloc hemp
    };
    JsonSerializer<Rope> ropeWriter = (rope, type, context) -> {
      Rope written = rope; // @points-to written: hemp
      return new JsonPrimitive("hemp");
    };
    InstanceCreator<Frame> frames = type -> {
      return new Frame(); // @alloc frame
    };
    Gson gson = new GsonBuilder().registerTypeAdapter(Rope.class, ropes).registerTypeAdapter(Frame.class, frames)
        .registerTypeHierarchyAdapter(Hemp.class, ropeWriter).create();
    Tower tower = gson.fromJson("{bells: {north: [{note: c}]}, rope: 1, clock: 2, frame: {tenor: {}}}", Tower.class);
    Object bell = tower.bells.get("north").get(0); // @points-to bell: Bell
    Rope rope = tower.rope; // @points-to rope: hemp
    Clock clock = tower.clock; // @points-to clock: turret
    Frame frame = tower.frame; // @includes frame: frame
    Bell tenor = frame.tenor; // @points-to tenor: Bell
    try {
      tower.spare.note.length();
    } catch (NullPointerException e) {
      gson.toJson(tower); // no constructor has run
    }

    Type peals = new TypeToken<List<Peal>>() {}.getType();
    List<?> read = gson.fromJson("[{first: {}}]", peals);
    Object peal = read.get(0); // @points-to peal: Peal
    Bell first = ((Peal) peal).first(); // @points-to first: Bell
    List<?> listed = gson.fromJson("[{}]", TypeToken.getParameterized(List.class, Bell.class).getType());
    Object element = listed.get(0); // @points-to element: Bell
    JsonElement tree = JsonParser.parseString("{note: d}");
    Object adapted = gson.getAdapter(Bell.class).fromJsonTree(tree); // @includes adapted: Bell
  }
}
