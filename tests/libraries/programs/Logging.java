import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Property;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

public class Logging {
  static class Note {}

  static class Kiln {
    @Override
    public String toString() {
      Kiln printed = this; // @points-to printed: first second third fourth fifth
      return printed == null ? "" : "kiln";
    }
  }

  static class Cracked extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  static class Diary extends AppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      if (event.getThrowableProxy() instanceof ThrowableProxy proxy) {
        Throwable cause = proxy.getThrowable(); // @includes cause: crack
        cause.getMessage();
      } else if (event.getArgumentArray() != null && event.getArgumentArray()[0] instanceof Kiln) {
        Kiln heard = (Kiln) event.getArgumentArray()[0]; // @includes heard: first @excludes heard: cold
        heard.hashCode();
      }
    }
  }

  static class Watch extends AbstractAppender {
    Watch() { super("watch", null, null, true, Property.EMPTY_ARRAY); }

    @Override
    public void append(LogEvent event) {
      Object seen = event.getMessage().getParameters()[0]; // @includes seen: third
      seen.hashCode();
    }
  }

  public static void main(String[] args) {
    Logger log = LoggerFactory.getLogger("kilns");
    Diary diary = new Diary();
    diary.start();
    ((ch.qos.logback.classic.Logger) log).addAppender(diary);
    Kiln first = new Kiln(); // @alloc first
    Kiln second = new Kiln(); // @alloc second
    Kiln third = new Kiln(); // @alloc third
    Kiln fourth = new Kiln(); // @alloc fourth
    Kiln fifth = new Kiln(); // @alloc fifth
    Kiln cold = new Kiln(); // @alloc cold
    Cracked crack = new Cracked(); // @alloc crack
    List<Object> notes = new ArrayList<>();
    notes.add(new Note()); // @alloc note
    log.info("firing {} with {} at {}", first, notes, 1200);
    log.error("lost", crack);
    log.atWarn().addArgument(() -> second).log("cooling {}");
    Watch watch = new Watch();
    watch.start();
    org.apache.logging.log4j.core.Logger glazes = (org.apache.logging.log4j.core.Logger) LogManager.getLogger("glazes");
    glazes.addAppender(watch);
    glazes.error("glazing {}", third);
    glazes.removeAppender(watch);
    LogManager.getLogger("glazes").error("glazing {}", () -> fourth);
    LogFactory.getLog("clay").error(fifth);
    Object kept = notes.get(0); // @points-to kept: note
  }
}
