import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

public class JacksonWriting {
  static class Dye {
    @JsonValue
    String code() {
      Dye asked = this; // @points-to asked: woad madder weld
      return "dye";
    }
  }

  @JsonSerialize(using = YarnWriter.class)
  record Yarn(Object inside) {}

  static class YarnWriter extends JsonSerializer<Yarn> {
    @Override
    public void serialize(Yarn yarn, JsonGenerator out, SerializerProvider provider) throws IOException {
      Yarn written = yarn; // @points-to written: yarn
      out.writeObject(yarn.inside());
    }
  }

  static class Cloth {
    public final List<Object> threads = new ArrayList<>();
    @JsonIgnore public Dye secret;
    Dye hidden;

    public Map<String, Dye> getTrim() {
      return Map.of("edge", new Dye()); // @alloc madder
    }
  }

  public record Bolt(Dye dye) {}

  public static void main(String[] args) throws IOException {
    Dye woad = new Dye(); // @alloc woad
    Cloth cloth = new Cloth();
    cloth.threads.add(new Yarn(woad)); // @alloc yarn
    cloth.secret = new Dye();
    cloth.hidden = new Dye();
    ObjectMapper mapper = new ObjectMapper().enable(SerializationFeature.INDENT_OUTPUT);
    String text = mapper.writerWithDefaultPrettyPrinter().writeValueAsString(cloth);
    JsonNode edge = mapper.readTree(text).path("trim").get("edge");
    String code = edge.asText();
    Object thread = cloth.threads.get(0); // @points-to thread: yarn

    tools.jackson.databind.ObjectMapper third = tools.jackson.databind.json.JsonMapper.builder().build();
    Dye weld = new Dye(); // @alloc weld
    third.writeValueAsString(new Bolt(weld));
    Object bolt = third.readValue("{}", Bolt.class); // @points-to bolt: Bolt
  }
}
