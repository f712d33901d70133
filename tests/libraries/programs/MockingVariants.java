import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.lenient;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.Optional;
import java.util.function.Consumer;

public class MockingVariants {
  static class Letter {}

  static class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  interface Post {
    Optional<Letter> find(int number);

    Letter next();

    Letter spare();

    int count();

    void deliver(Consumer<Letter> door);

    void send(Letter letter);
  }

  abstract static class Sorter {
    Letter own() {
      return new Letter(); // @alloc own
    }
  }

  record Sack(Letter top) {}

  public static void main(String[] args) {
    Letter bill = new Letter(); // @alloc bill
    Letter card = new Letter(); // @alloc card
    Post post = mock(Post.class, "post");
    when(post.find(anyInt())).thenReturn(Optional.of(bill));
    when(post.count()).thenReturn(2);
    when(post.next()).thenReturn(bill).thenReturn(card);
    lenient().when(post.spare()).thenReturn(card);
    Letter found = post.find(1).get(); // @points-to found: bill
    for (int i = 0; i < post.count(); i++) {
      Letter next = post.next(); // @points-to next: bill card
      next.hashCode();
    }
    Letter spare = post.spare(); // @points-to spare: card
    doAnswer(call -> {
      call.<Consumer<Letter>>getArgument(0).accept(card);
      return null;
    }).when(post).deliver(org.mockito.ArgumentMatchers.any());
    post.deliver(letter -> {
      Letter delivered = letter; // @points-to delivered: card
    });
    doThrow(Lost.class).when(post).send(bill);
    try {
      post.send(bill);
    } catch (Lost e) {
      Lost lost = e; // @points-to lost: Lost
      lost.getMessage();
    }
    verify(post, times(1)).send(argThat(letter -> {
      Letter matched = letter; // @points-to matched: bill
      return true;
    }));
    Sorter sorter = mock(Sorter.class);
    when(sorter.own()).thenCallRealMethod();
    Letter real = sorter.own(); // @points-to real: own
    Sack sack = mock(Sack.class);
    when(sack.top()).thenReturn(card);
    Letter top = sack.top(); // @points-to top: card
  }
}
