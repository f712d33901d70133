import java.util.Map;
import org.apache.commons.beanutils.BeanUtils;
import org.apache.commons.beanutils.ConvertUtils;
import org.apache.commons.beanutils.Converter;
import org.apache.commons.beanutils.PropertyUtils;

public class Beans {
  public static class Wheel {}

  public static class Bell {}

  public static class Bicycle {
    private Wheel front;
    private Wheel back;
    private Bell bell;

    public Wheel getFront() { return front; }

    public void setFront(Wheel front) { this.front = front; }

    public Wheel getBack() { return back; }

    public void setBack(Wheel back) { this.back = back; }

    public void setBell(Bell bell) { this.bell = bell; }
  }

  public static class Barrow {
    private Wheel front;

    public void setFront(Wheel front) { this.front = front; }
  }

  public static class Shed {
    private final Bicycle bicycle = new Bicycle();

    public Bicycle getBicycle() { return bicycle; }
  }

  public static class Lamp {
    private String colour;
    private Bell bell;

    public void setColour(String colour) { this.colour = colour; }

    public void setBell(Bell bell) { this.bell = bell; }
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    Shed shed = new Shed();
    Wheel thin = new Wheel(); // @alloc thin
    Wheel fat = new Wheel(); // @alloc fat
    PropertyUtils.setProperty(shed, "bicycle.front", thin);
    PropertyUtils.setSimpleProperty(shed.bicycle, "back", fat);
    Object front = PropertyUtils.getProperty(shed, "bicycle.front"); // @points-to front: thin
    Barrow barrow = new Barrow();
    org.springframework.beans.BeanUtils.copyProperties(shed.bicycle, barrow);
    Wheel copied = barrow.front; // @points-to copied: thin
    Bicycle twin = (Bicycle) BeanUtils.cloneBean(shed.bicycle);
    Wheel back = twin.back; // @points-to back: fat

    ConvertUtils.register(new Converter() {
      @Override
      public <T> T convert(Class<T> type, Object value) {
        return type.cast(new Bell()); // @alloc brass
      }
    }, Bell.class);
    Lamp lamp = new Lamp();
    BeanUtils.populate(lamp, Map.of("colour", "red", "bell", "brass"));
    Bell bell = lamp.bell; // @points-to bell: brass
    String colour = lamp.colour;
  }
}
