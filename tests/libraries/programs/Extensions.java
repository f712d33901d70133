import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.Condition;
import org.mockito.Mock;
import org.mockito.MockitoAnnotations;

/** Uses that the rows follow only in part. What they lose must show as a gap. */
public class Extensions {
  static class Key {}

  static class Lock {
    private Key key;

    public Key getKey() { return key; }
  }

  interface Locksmith {
    Key cut();
  }

  @Mock Locksmith locksmith;

  static class Wrapping implements TypeAdapterFactory {
    @Override
    public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
      TypeAdapter<T> usual = gson.getDelegateAdapter(this, type);
      return new TypeAdapter<T>() {
        @Override
        public void write(JsonWriter out, T value) throws IOException { usual.write(out, value); }

        @Override
        public T read(JsonReader in) throws IOException {
          T value = usual.read(in); // @gap value: reflection
          return value;
        }
      };
    }
  }

  static class LockAssert extends AbstractAssert<LockAssert, Lock> {
    LockAssert(Lock lock) { super(lock, LockAssert.class); }

    LockAssert opens() {
      Lock tested = actual; // @includes tested: lock @gap tested: reflection
      return tested == null ? null : this;
    }
  }

  public static void main(String[] args) throws Exception {
    Key brass = new Key(); // @alloc brass
    Gson gson = new GsonBuilder().registerTypeAdapterFactory(new Wrapping()).create();
    gson.toJson(gson.fromJson("{key: {}}", Lock.class));

    Lock lock = new Lock(); // @alloc lock
    lock.key = new Key();
    new LockAssert(lock).opens().isNotNull();
    assertThat(List.of(lock)).extracting("key").doesNotContainNull();
    assertThat(List.of(lock)).are(new Condition<Lock>(each -> each.key != null, "keyed"));

    Extensions test = new Extensions();
    MockitoAnnotations.openMocks(test);
    when(test.locksmith.cut()).thenReturn(brass);
    Key cut = test.locksmith.cut(); // @gap cut: reflection
    cut.hashCode();
  }
}
