import static org.mockito.ArgumentMatchers.any;
import static org.mockito.BDDMockito.given;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.List;
import org.mockito.ArgumentCaptor;
import org.mockito.MockedStatic;

public class Mocking {
  static class Loaf {}

  static class Burnt extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  interface Oven {
    Loaf top();

    Loaf bottom();

    Loaf warm(Loaf loaf);

    List<Loaf> all();

    Loaf forgotten();
  }

  static class Shelf {
    Loaf first() { return null; }

    final Loaf last() { return null; }

    static Loaf any() { return null; }
  }

  public static void main(String[] args) {
    Loaf rye = new Loaf(); // @alloc rye
    Loaf spelt = new Loaf(); // @alloc spelt
    Loaf barley = new Loaf(); // @alloc barley
    Burnt burnt = new Burnt(); // @alloc burnt
    Oven oven = mock(Oven.class);
    Oven other = mock();
    when(oven.top()).thenReturn(rye);
    given(other.top()).willReturn(spelt);
    doReturn(barley).when(oven).bottom();
    when(oven.warm(any())).thenAnswer(call -> call.getArgument(0));
    when(oven.forgotten()).thenThrow(burnt);
    Loaf top = oven.top(); // @points-to top: rye
    Loaf others = other.top(); // @points-to others: spelt
    Loaf bottom = oven.bottom(); // @points-to bottom: barley
    Loaf warmed = oven.warm(spelt); // @points-to warmed: spelt
    List<Loaf> none = oven.all(); // @points-to none: List
    try {
      oven.forgotten();
    } catch (Burnt e) {
      Burnt caught = e; // @points-to caught: burnt
      caught.getMessage();
    }
    ArgumentCaptor<Loaf> captor = ArgumentCaptor.forClass(Loaf.class);
    verify(oven).warm(captor.capture());
    Loaf captured = captor.getValue(); // @points-to captured: spelt

    Shelf shelf = mock(Shelf.class);
    when(shelf.last()).thenReturn(rye);
    Loaf last = shelf.last(); // @points-to last: rye
    Shelf spied = spy(new Shelf());
    doReturn(barley).when(spied).first();
    Loaf first = spied.first(); // @points-to first: barley
    try (MockedStatic<Shelf> statics = mockStatic(Shelf.class)) {
      statics.when(Shelf::any).thenReturn(spelt);
      Loaf any = Shelf.any(); // @points-to any: spelt
      any.hashCode();
    }
  }
}
