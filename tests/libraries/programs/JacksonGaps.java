import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;

public class JacksonGaps {
  static class Seed {}

  static class Packet {
    private Object content;
    private Seed seed;
  }

  public static void main(String[] args) throws Exception {
    ObjectMapper mapper = new ObjectMapper().setVisibility(PropertyAccessor.FIELD, Visibility.ANY);
    mapper.activateDefaultTyping(BasicPolymorphicTypeValidator.builder().allowIfSubType(Seed.class).build());
    Packet packet = mapper.readValue("{\"content\": [\"JacksonGaps$Seed\", {}], \"seed\": {}}", Packet.class);
    Object content = packet.content; // @gap content: reflection
    Seed seed = packet.seed; // @includes seed: Seed @gap seed: reflection
    Object named = new ObjectMapper().readValue("{}", Class.forName("JacksonGaps$SEED".replace("EED", "eed"))); // @gap named: reflection
  }
}
